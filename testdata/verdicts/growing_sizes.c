#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void slurp(void) {
  char piece[512], *all = NULL;
  size_t used = 0, got;
  while ((got = fread(piece, 1, sizeof piece, stdin)) > 0) {
    if (!(all = realloc(all, used + got + 1))) return;
    memcpy(all + used, piece, got); // SAFE
    used += got;
    all[used] = 0; // SAFE
  }
}

// The size passes every bound that widening may stop at, and then wraps.
static void doubled(void) {
  char table[8];
  size_t size = 1;
  while (getchar() == '+') size += size + 1;
  if (size + 1 == 0)
    table[8] = 0; // OPEN
}

int main(int argc, char **argv) {
  if (argc == 1) slurp();
  else doubled();
  return 0;
}

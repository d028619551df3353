#include <stdlib.h>

static void drop(char **p) { free(*p); }

static void freed_by_cleanup(void) {
  char *block = malloc(2);
  if (!block) return;
  *block = 0; // SAFE
  for (int i = 0; i < 2; i++) {
    *block = 1; // OPEN
    if (i) exit(0);
    char *owner __attribute__((cleanup(drop))) = block;
  }
}

static void wraps_at_forty_bits(void) {
  struct {
    unsigned long count : 40;
  } wide = {0xffffffffff};
  char b[4];
  if (wide.count + 1 == 0) b[4] = 0; // OPEN
}

int main(int argc, char **argv) {
  if (argc == 1) freed_by_cleanup();
  if (argc == 2) wraps_at_forty_bits();
  return argv == NULL;
}

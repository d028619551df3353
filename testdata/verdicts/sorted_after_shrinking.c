// The rows that a table regains after it has shrunk are fresh, and sorting brings them forward.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct word { char text[8]; int count; };

static int backwards(const void *a, const void *b) { return 1; }

int main(int argc, char **argv) {
  struct word *all = malloc(4 * sizeof *all);
  if (!all) return 1;
  for (int i = 0; i < 4; i++) strcpy(all[i].text, "a");
  if (!(all = realloc(all, 2 * sizeof *all)) || !(all = realloc(all, 3 * sizeof *all))) return 1;
  if (argc == 1) {
    qsort(all, 2, sizeof *all, backwards);
    puts(all[argc].text); // SAFE
  } else {
    qsort(all, 3, sizeof *all, backwards);
    for (int i = 0; i < 2; i++) puts(all[i].text); // OPEN
  }
}

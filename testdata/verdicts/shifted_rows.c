// A memmove of whole rows has the bounds of their table. Other calls keep those of the row.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ROW(n) words[n]

struct history {
  char lines[4][10];
  char after[10];
};

int main(int argc, char **argv) {
  char words[4][10] = {"a", "b", "c", "d"};
  struct history *history = calloc(1, sizeof *history);
  int i = rand() % 4;
  if (!history) return 1;
  switch (argc) {
    case 1: memmove(words[i], words[i + 1], (3 - i) * sizeof words[0]); break; // SAFE
    case 2: memmove(words[i], words[i + 1], (4 - i) * sizeof words[0]); break; // OPEN
    case 3: memmove(history->lines[1], history->lines, 3 * 10); break; // SAFE
    case 4: memmove(history->lines[1], history->lines, sizeof history->lines); break; // OPEN
    case 5: memmove((ROW(0)), ROW(1), sizeof words - sizeof *words); break; // SAFE
    case 6: memmove(words[0], words[1], 11); break; // OPEN
    case 7: memcpy(words[0], history->lines[0], sizeof words); break; // OPEN
    case 8: memmove(words[0], "more than one row...", 20); break; // OPEN
  }
}

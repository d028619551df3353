#include <stdio.h>
#include <stdlib.h>

struct box { int size; };

static struct box *make(void) {
  struct box *box = malloc(sizeof *box);
  if (box) box->size = getchar();
  return box;
}

int main(int argc, char **argv) {
  char table[8];
  if (argc == 1) {
    int at;
    if (scanf("%d", &at) == 1) table[at] = 0; // WARNING
  } else if (argc == 2) {
    int first, second;
    if (scanf("%d %d", &first, &second) >= 1) table[second] = 0; // UNPROVED
  } else if (argc == 3) {
    struct box *box = make();
    if (box) table[box->size] = 0; // WARNING
  } else {
    int found = 0, at;
    for (int i = 0; i <= 8; i++)
      if (getchar() == 'x') found = 1, at = i;
    if (found) table[at] = 0; // WARNING
  }
}

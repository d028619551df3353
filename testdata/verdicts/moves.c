#include <stdlib.h>

int main(int argc, char **argv) {
  (void)argv;
  char *block = malloc(10), *moved = NULL;
  if (argc == 1) {
    moved = block + 5; // OPEN
  } else if (block != NULL) {
    moved = block + 5; // SAFE
  }
  return moved == NULL;
}

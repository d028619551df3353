// A member's address may lie past a block that is too small, where the room is negative.
#include <stdlib.h>

struct three { int a, b, c; };

int main(int argc, char **argv) {
  struct three *cut = calloc(1, 6), *whole = calloc(1, 8);
  if (!cut || !whole) return 0;
  if (argc == 1) return (&cut->c)[-1];        // ERROR
  if (argc == 2) return (&cut->c)[1 - argc];  // ERROR
  return (&whole->c)[-1];                     // SAFE
}

// What a function requires goes to its own check, though an argument has checks that come later.
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>

static int first(const char *text) {
  return *text; // SAFE
}

static void (*release)(void *) = free;

int main(int argc, char **argv) {
  char small[2] = "a", *line = malloc(2);
  size_t size = 100;
  if (!line) return 1;
  switch (argc) {
    case 1: return fcntl(first(small), F_GETLK, small); // UNPROVED
    case 2:
      return getdelim(&line, &size, // ERROR
                      argc > 1 ? small[argc - 2] : 0, stdin); // SAFE
    default:
      release( // UNPROVED
          argc > 1 && small[argc & 1] ? small : small); // SAFE
  }
}

#include <stdio.h>
#include <stdlib.h>

static unsigned char chunk[4096];

static unsigned refill(unsigned char **next) {
  *next = chunk;
  return fread(chunk, 1, sizeof chunk, stdin);
}

#define TAKE() (left ? 0 : (left = refill(&next)), last = left ? (left--, *next++) : EOF)

// No test compares what is left with the room, and the end shows only in the character.
static int skip_field(void) {
  unsigned char *next = NULL;
  unsigned left = 0;
  int last;
  while (TAKE() != EOF) { // SAFE
    TAKE(); // SAFE
    TAKE(); // SAFE
    unsigned size = TAKE(); // SAFE
    if (last == EOF) return 1;
    while (size > left) {
      size -= left;
      left = 0;
      if (TAKE() == EOF) break; // SAFE
      size--;
    }
    if (last == EOF) return 1;
    left -= size;
    next += size; // SAFE
  }
  return 0;
}

static int skip_past_the_end(void) {
  unsigned char *next = NULL;
  unsigned left = 0;
  int last;
  while (TAKE() != EOF) {
    unsigned size = 256u * TAKE();
    if (last == EOF) return 1;
    while (size > left) {
      size -= left;
      left = 0;
      if (TAKE() == EOF) break;
      size--;
    }
    left -= size;
    next += size; // OPEN
  }
  return 0;
}

static int skip_uncounted(void) {
  unsigned char *next = NULL;
  unsigned left = 0;
  int last;
  while (TAKE() != EOF) // OPEN
    if (last == 0 && left > 0) next++;
  return 0;
}

int main(int argc, char **argv) {
  return argc == 1 ? skip_field() : argc == 2 ? skip_past_the_end() : skip_uncounted();
}

#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>

static char *shared;

static ssize_t release(void *cookie, char *into, size_t size) {
  free(shared);
  return 0;
}

int main(void) {
  cookie_io_functions_t functions = {release, 0, 0, 0};
  FILE *stream = fopencookie(0, "r", functions);
  char *block = malloc(4);
  if (!stream || !block) return 0;
  shared = block;
  block[0] = 1; // SAFE
  fgetc(stream);
  block[0] = 2; // OPEN
}

// A standard stream may be one that writes into the program's memory, or calls its functions.
#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>

static char large[64], small[4];
static int next;

static ssize_t produce(void *cookie, char *to, size_t size) {
  next = 4;
  return 0;
}

int main(int argc, char **argv) {
  cookie_io_functions_t functions = {.read = produce};
  FILE *in = fopencookie(NULL, "r", functions), *out = fmemopen(large, sizeof large, "w");
  if (!in || !out) return 1;
  setbuf(out, NULL);
  stdin = in;
  stdout = stderr = out;
  next = large[0] = 0;
  if (argc == 1) {
    printf("%d words", argc);
    strcpy(small, large); // OPEN
  } else if (argc == 2) {
    perror("failed");
    strcpy(small, large); // OPEN
  } else if (argc == 3) {
    getchar();
    small[next] = 0; // OPEN
  } else {
    strcpy(small, large); // SAFE
  }
  return 0;
}

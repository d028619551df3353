#include <stdlib.h>
#include <string.h>

struct header {
  size_t length;
  char text[];
};

static char *make(const char *from) {
  size_t length = strlen(from);
  struct header *made = malloc(sizeof *made + length + 1);
  if (!made) exit(1);
  made->length = length;
  memcpy(made->text, from, length + 1); // SAFE
  return made->text;
}

static size_t length_of(char *text) {
  return ((struct header *)(text - sizeof(struct header)))->length; // SAFE
}

int main(int argc, char **argv) {
  char *text = make(argv[0]);
  text[length_of(text)] = 0;                    // SAFE
  if (argc == 2) text[length_of(text) + 1] = 0; // OPEN
  free((struct header *)text - 1);              // SAFE
}

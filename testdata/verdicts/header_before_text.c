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

static char *make_empty(void) {
  struct header *made = calloc(1, sizeof *made + 1);
  if (!made) exit(1);
  char *text = made->text, *copy = text;
  return copy;
}

// A member that is used where it is named keeps its own bounds.
static int before_the_member(int which) {
  struct header *empty = calloc(1, sizeof *empty + 4);
  if (!empty) exit(1);
  if (which == 3) return empty->text[strlen(empty->text) - 1]; // ERROR
  if (which == 4) memset(empty->text - 1, 0, 4);               // ERROR
  if (which == 5) return strchr(empty->text, 0)[-1];           // OPEN
  return empty->text[3];                                       // SAFE
}

int main(int argc, char **argv) {
  if (argc == 6) return length_of(make_empty());
  if (argc > 2) return before_the_member(argc);
  char *text = make(argv[0]);
  text[length_of(text)] = 0;                    // SAFE
  if (argc == 2) text[length_of(text) + 1] = 0; // OPEN
  free(text - sizeof(struct header));           // SAFE
}

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Returns a copy of text with a backslash before each quote and backslash. */
static char *escape(const char *text) {
  char *copy = malloc(2 * strlen(text) + 1);
  if (copy == NULL)
    return NULL;
  char *out = copy;
  for (; *text != '\0'; text++) {
    if (*text == '"' || *text == '\\')
      *out++ = '\\';
    *out++ = *text;
  }
  *out = '\0';
  return copy;
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    char *escaped = escape(argv[i]);
    if (escaped == NULL)
      return 1;
    printf("\"%s\"\n", escaped);
    free(escaped);
  }
  return 0;
}

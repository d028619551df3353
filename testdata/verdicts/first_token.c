// The place where strtok_r goes on counts only if it is given no string, which here is not known.
#include <string.h>

int has_word(char *line) {
  char *rest;
  return strtok_r(line, " ", &rest) != NULL; // UNPROVED
}

int has_no_line(void) {
  char *rest;
  return strtok_r(NULL, " ", &rest) != NULL; // ERROR
}

int goes_on_in(int constant) {
  char words[] = "a b", *own = words, *literal = "a b";
  if (constant) return strtok_r(NULL, " ", &literal) != NULL; // ERROR
  return strtok_r(NULL, " ", &own) != NULL; // SAFE
}

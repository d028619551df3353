#include <regex.h>
#include <string.h>

int main(int argc, char **argv) {
  char b[4], text[2] = "ab", message[20];
  regex_t pattern;
  regmatch_t found[2] = {{9, 9}, {0, 0}};
  int code = regcomp(&pattern, argv[0], argc > 4 ? REG_NOSUB : 0); // SAFE
  if (code) {
    regerror(code, &pattern, message, sizeof message); // SAFE
    b[0] = strlen(message);                            // SAFE
    regerror(code, &pattern, b, sizeof message);       // ERROR
  } else if (argc == 1) {
    regexec(&pattern, "a", 0, NULL, 0);  // SAFE
    regexec(&pattern, "a", 2, found, 0); // SAFE
    b[found[1].rm_so] = 0;               // UNPROVED
  } else if (argc == 2) {
    regexec(&pattern, "a", 3, found, 0); // OPEN
  } else if (argc == 3) {
    regexec(&pattern, text, 0, NULL, REG_NOTBOL); // ERROR
  } else if (argc == 4) {
    regexec(&pattern, text, 0, found, REG_STARTEND); // UNPROVED
  } else if (argc == 5) {
    if (!regexec(&pattern, "a", 1, found, 0)) b[found[0].rm_eo] = 0; // OPEN
  } else {
    regfree((regex_t *)b); // ERROR
  }
  return 0;
}

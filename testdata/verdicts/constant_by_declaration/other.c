#include <getopt.h>
#include <string.h>

const char fixed_format[] = "ab";
const struct option fixed_options[2] = {{"all", required_argument, NULL, 'a'}};

char format[16] = "ab";
const char *chosen = "ab";
struct option options[2] = {{"all", required_argument, NULL, 'a'}};

void change(void) {
  strcpy(format, "abcdefgh");
  chosen = "abcdefgh";
  options[0].has_arg = no_argument;
}

// Only its definition makes a variable constant.
#include <getopt.h>
#include <stdio.h>

extern const char format[], fixed_format[];
extern const char *const chosen;
extern const struct option options[2], fixed_options[2];
void change(void);

int main(int argc, char **argv) {
  char b[4];
  change();
  if (argc == 1) sprintf(b, fixed_format); // SAFE
  if (argc == 2) sprintf(b, format);       // OPEN
  if (argc == 3) sprintf(b, chosen);       // OPEN
  if (argc == 4 && getopt_long(argc, argv, "", fixed_options, NULL) == 'a')
    puts(optarg); // SAFE
  if (argc == 5 && getopt_long(argc, argv, "", options, NULL) == 'a')
    puts(optarg); // OPEN
  return 0;
}

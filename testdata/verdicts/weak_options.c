// The file that defines set_up may bring a table of its own.
#include <getopt.h>
#include <stdio.h>

__attribute__((weak)) const struct option options[2] = {{"all", required_argument, NULL, 'a'}};
void set_up(void);

int main(int argc, char **argv) {
  set_up();
  if (getopt_long(argc, argv, "", options, NULL) == 'a')
    puts(optarg); // OPEN
  return 0;
}

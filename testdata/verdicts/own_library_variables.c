#include <argp.h>
#include <unistd.h>

int optind = 1;
char **environ;
static char b[2];

static void version(FILE *stream, struct argp_state *state) {
  b[2] = 0; // OPEN
}

void (*argp_program_version_hook)(FILE *, struct argp_state *) = version;

int main(int argc, char **argv) {
  if (argc == 2 && environ) b[2] = 0; // OPEN
  getopt(argc, argv, "x");
  b[optind] = 0; // OPEN
  return argp_parse(0, argc, argv, 0, 0, 0);
}

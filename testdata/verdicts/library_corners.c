#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

int main(int argc, char **argv) {
  char b[20], *p = "default", *end = NULL;
  if (argc == 1) {
    optind = 2;
    return getopt(argc, argv, "a"); // OPEN
  } else if (argc == 2) {
    if (sscanf(argv[1], "%ms", &p) != 1) return *p; // OPEN
  } else if (argc == 3) {
    ssize_t n = recv(0, b, sizeof b - 1, MSG_TRUNC | MSG_PEEK);
    if (n >= 0) b[n] = 0; // OPEN
  } else if (argc == 4) {
    ssize_t n = recv(0, b, sizeof b - 1, MSG_DONTWAIT);
    if (n >= 0) b[n] = 0; // SAFE
  } else if (argc == 5) {
    strtol(argv[1], &end, argc - 4);
    return *end; // OPEN
  } else if (argc == 6) {
    sprintf(b, "%p", (void *)b);    // SAFE
    sprintf(b, "%.30p", (void *)b); // OPEN
  } else if (argc == 7) {
    warn(NULL);
    err(1, NULL);
  }
  return 0;
}

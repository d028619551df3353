// A %n is stored only if the scan gets that far.
#include <stdio.h>

int main(int argc, char **argv) {
  const char *p = argv[0];
  int a, b, used = -1;
  if (argc == 1)
    while (sscanf(p, "%d %n", &a, &used) == 1) p += used; // SAFE
  if (argc == 2 && sscanf(p, "%d,%n%d", &a, &used, &b) == 2) return p[used];  // SAFE
  if (argc == 3 && sscanf(p, "%d,%n", &a, &used) == 1) return p[used];        // OPEN
  if (argc == 4 && sscanf(p, "%d%*d%n", &a, &used) == 1) return p[used];      // OPEN
  if (argc == 5 && sscanf(p, "%d%%%n", &a, &used) == 1) return p[used];       // OPEN
  if (argc == 6 && sscanf(p, "%d%d%n", &a, &b, &used) == 1) return p[used];   // OPEN
  if (argc == 7 && sscanf(p, "%d,%n%n", &a, &b, &used) == 1) return p[used];  // OPEN
  if (argc == 8 && sscanf(p, "x%n", &used) == 0) return p[used];              // OPEN
  if (argc == 9 && sscanf(p, "%d%n", &a, &used) == 1) return p[used + 1];     // OPEN
  return 0;
}

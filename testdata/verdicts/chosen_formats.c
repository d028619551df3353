#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  char all[18], *out = all, small[4];
  for (int i = 0; i < 6; i++) out += sprintf(out, i ? ":%02x" : "%02x", rand() & 255); // SAFE
  puts(all); // SAFE
  for (int i = 0; i < argc; i++) printf(i ? ", %s" : "%s", argv[i]); // SAFE
  int trap = rand(), one = rand() & 1;
  if (trap == 0) sprintf(small, one ? "%d" : "%4d", 1); // OPEN
  if (trap == 1) sprintf(small, one ? "%1d" : "%4d", 1); // OPEN
  if (trap == 2) sprintf(small, one ? "%4d" : "%1d", 1); // OPEN
  if (trap == 3) printf(one ? "%p" : "[%s]", (char *)NULL); // OPEN
  if (trap == 4) printf(one ? "%s" : argv[0], "a"); // OPEN
}

// __builtin_unreachable stops nothing, so what follows it is proved only once no run gets there.
#include <stdio.h>

static int checked(const char *digits, int at) {
  if (at > 3) __builtin_unreachable(); // UNPROVED
  return digits[at];
}

static int bounded(const char *digits, int at) {
  return at > 3 ? (__builtin_unreachable(), 0) : digits[at];
}

int main(int argc, char **argv) {
  return getchar() ? checked("123", argc) : bounded("123", argc & 3);
}

// Where a function's manual leaves a result open, the usual one is not counted on.
#define _GNU_SOURCE
#include <stdio.h>

int main(int argc, char **argv) {
  char by_bit[65] = "", *text = "none";
  unsigned n = getchar();
  switch (argc) {
    case 1: return by_bit[__builtin_clz(n)]; // OPEN
    case 2: return by_bit[__builtin_ctzl(n)]; // OPEN
    case 3: return n ? by_bit[33 + __builtin_clz(n)] : 0; // SAFE
    case 4: return n ? by_bit[1 + __builtin_ctzll(n)] : 0; // SAFE
    case 5: return asprintf(&text, "%u", n) < 0 ? *text : 0; // OPEN
    default: return asprintf(&text, "%u", n) < 0 ? 0 : *text; // SAFE
  }
}

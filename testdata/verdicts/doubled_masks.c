#include <stdio.h>

static unsigned short fits[4096], shorter[4095];

// The mask is bounded only through the number of bits, which grows along with it.
int main(void) {
  int bits = 9, most = getchar();
  unsigned mask = 511, end = 255;
  if (most < 9 || most > 12) return 1;
  for (int c; (c = getchar()) != EOF;) {
    if (end >= mask && bits < most) {
      bits++;
      mask = 2 * mask + 1;
    }
    if (c == 0) {
      bits = 9;
      mask = 511;
      end = 255;
    } else if (end < mask) {
      end++;
      fits[end] = c; // SAFE
      if (c == 1) shorter[end] = c; // OPEN
    }
  }
  return 0;
}

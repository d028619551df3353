#include <stdlib.h>

static void dashes(int trap) {
  char text[21], *end = text;
  for (int i = 0; i < 16; i++) {
    if (i == 4 || i == 6 || i == 8 || i == 10) *end++ = '-'; // SAFE
    *end++ = 'x'; // SAFE
  }
  *end = 0; // SAFE
  if (trap) end[1] = 0; // OPEN
}

static void groups(void) {
  char text[36];
  int used = 0;
  for (int bit = 31; bit >= 0; bit--) {
    text[used++] = '0'; // SAFE
    if (bit % 8 == 0 && bit) text[used++] = ' '; // SAFE
  }
  text[used] = 0; // SAFE
}

static void round_repeated(void) {
  char text[18];
  int used = 0;
  for (int i = 0; i < 16; i++) {
    text[used++] = '0'; // OPEN
    if (i == 4 && rand()) i--;
  }
}

int main(int argc, char **argv) {
  if (argc == 1) dashes(rand());
  if (argc == 2) groups();
  if (argc == 3) round_repeated();
}

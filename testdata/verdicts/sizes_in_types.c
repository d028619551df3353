#include <stdlib.h>
#include <string.h>

static int position;

static int move(void) {
  position = 9;
  return 1;
}

static int touch(int i) {
  char a[4];
  a[i] = 0; // OPEN
  return 1;
}

int main(int argc, char **argv) {
  char a[4], open[2] = {'a', 'b'};
  int widths[2] = {1, 1}, n = 1;
  size_t size = touch(1);
  if (argc == 1) {
    size = sizeof(char[move()]);
    a[position] = 0; // OPEN
  } else if (argc == 2) {
    size = !(char (*)[touch(9)])argv;
  } else if (argc == 3) {
    size = sizeof(char[strlen(open) + 1]); // OPEN
  } else if (argc == 4) {
    size = sizeof(char[widths[argc]]); // OPEN
  } else if (argc == 5) {
    size = sizeof(char[n += 8]);
    a[n] = 0; // OPEN
  } else if (argc == 6) {
    size = sizeof(char (*)[move()]);
    a[position] = 0; // SAFE
  }
  return size == 0;
}

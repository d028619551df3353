#include <stdio.h>

int main(int argc, char **argv) {
  char b[4];
  stdin = fopen(argv[0], "r");
  if (argc == 2 && !stdin) b[4] = 0; // OPEN
  return getc(stdin);                // OPEN
}

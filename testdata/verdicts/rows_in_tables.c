#include <stdlib.h>

int main(int argc, char **argv) {
  char rows[4][8], *table[4];
  for (int i = 0; i < 4; i++) table[i] = rows[i];
  if (argc == 1) table[rand() & 3][7] = 0; // SAFE
  if (argc == 2) table[rand() & 3][8] = 0; // ERROR
  return 0;
}

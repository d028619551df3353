#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  long size = ftell(stdin);
  if (argc == 2) {
    char *unchecked = malloc(size + 1);
    if (unchecked) *unchecked = 0; // FINDING
  }
  if (size < 0) return 1;
  if (argc == 3) {
    char *wrapped = malloc(size + 0x7fffffffffffffff + 2);
    if (wrapped) wrapped[1] = 0; // FINDING
  }
  char *text = malloc(size + 1);
  if (!text) return 1;
  size_t got = fread(text, 1, size, stdin); // SAFE
  text[got] = 0;                            // SAFE
  text[got + 1] = 0;                        // FINDING
}

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int any_order(const void *a, const void *b) { return rand() % 3 - 1 + (a == b); }

int main(int argc, char **argv) {
  char line[64], *words[8];
  int n = 0;
  if (!fgets(line, sizeof line, stdin)) return 0;
  for (char *p = strtok(line, " "); p && n < 7; p = strtok(NULL, " ")) words[n++] = p;
  words[n] = NULL;
  if (argc == 1) {
    for (int i = 0; words[i]; i++) // SAFE
      puts(words[i]);              // SAFE
  } else if (argc == 2) {
    for (char **w = words; *w; w++) // SAFE
      puts(*w);                     // SAFE
  } else if (argc == 3) {
    words[n] = argv[0];
    for (int i = 0; words[i]; i++) {} // OPEN
  } else if (argc == 4) {
    qsort(words, n + 1, sizeof *words, any_order);
    if (words[n]) line[64] = 0; // OPEN
  } else if (argc == 5 && n > 0) {
    if (words[n - 1]) line[64] = 0; // OPEN
  } else if (argc == 6 && n < 7) {
    words[n + 1] = line;
    if (words[n + 1]) line[64] = 0; // OPEN
  } else if (argc == 7) {
    memmove(words + 1, words, n * sizeof *words);
    if (words[n]) line[64] = 0; // OPEN
  }
  return 0;
}

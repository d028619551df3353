#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int never(const void *a, const void *b) { return rand() % 3 - 1; }

static int run(char *line, int how) {
  char *words[18];
  int count = 0;
  for (char *word = strtok(line, " "); word && count < 16; word = strtok(NULL, " ")) words[count++] = word;
  words[count] = NULL;
  if (!count) return 0;
  if (how == 1) return *words[count]; // FINDING
  if (how == 2) {
    words[count + 1] = line;
    return *words[count]; // OPEN
  }
  if (how == 3) {
    qsort(words, count + 1, sizeof *words, never);
    return *words[0]; // OPEN
  }
  if (how == 4 && count > 2) {
    words[1] = NULL;
    return *words[1]; // OPEN
  }
  if (how == 5) {
    words[0] = line;
    return *words[count]; // OPEN
  }
  return *words[count - 1]; // SAFE
}

int main(int argc, char **argv) {
  char line[80];
  while (fgets(line, sizeof line, stdin)) run(line, argc);
}

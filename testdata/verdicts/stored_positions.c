#include <stdio.h>
#include <string.h>

struct word {
  int start, width;
};

static struct word *add(struct word *words, int *count) {
  if (*count == 32) return NULL;
  struct word *word = &words[(*count)++];
  word->start = word->width = -1;
  return word;
}

static int split(const char *line, struct word *words, int skip) {
  int count = 0, length = strlen(line);
  for (int at = 0; at < length; at++) {
    if (line[at] != ' ') continue;
    struct word *word = add(words, &count);
    if (!word) break;
    word->start = at + skip;
  }
  return count;
}

int main(int argc, char **argv) {
  struct word fits[32], beyond[32];
  const char *line = argv[0];
  if (argc == 1) {
    int count = split(line, fits, 1);
    for (int i = 0; i < count; i++) puts(line + fits[i].start); // SAFE
  } else {
    int count = split(line, beyond, 2);
    for (int i = 0; i < count; i++) puts(line + beyond[i].start); // OPEN
  }
  return 0;
}

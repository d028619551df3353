#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct word { int count; char text[20]; };

static int by_text(const void *a, const void *b) {
  return strcmp(((const struct word *)a)->text, ((const struct word *)b)->text); // SAFE
}

static int any_order(const void *a, const void *b) { return rand() - 9; }

static int fill(struct word *words) {
  int count = 0;
  while (count < 8 && scanf("%19s", words[count].text) == 1) count++;
  return count;
}

int main(void) {
  struct word words[9];
  int count = fill(words), how = rand();
  if (count < 2) return 1;
  if (how == 0) {
    qsort(words, count, sizeof *words, by_text);
    puts(words[count - 1].text); // SAFE
  } else if (how == 1) {
    qsort(words, count + 1, sizeof *words, any_order);
    puts(words[count - 1].text); // OPEN
  } else if (how == 2) {
    qsort(words, 2 * count, sizeof *words / 2, any_order);
    puts(words[count - 1].text); // OPEN
  } else {
    memset(words, 1, sizeof words);
    strcpy(words[0].text, "a word of 19 letter");
    strcpy(words[1].text, "");
    qsort((char *)words + 12, 2, sizeof *words, any_order);
    puts(words[0].text); // OPEN
  }
}

// A table's other elements live on when one is freed, and its place is good again once it is filled.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FILLED(table, n) \
  char *table[8];        \
  int n = 0;             \
  while (n < 8 && getchar() != EOF) table[n++] = copy()
#define copy() (strdup("ab") ?: (exit(1), (char *)0))

static void replace(int at) {
  FILLED(words, n);
  if (at >= n) return;
  free(words[at]);
  words[at] = copy();
  for (int i = 0; i < n; i++) puts(words[i]); // SAFE
}

static void replace_another(int at) {
  FILLED(words, n);
  if (at + 1 >= n) return;
  free(words[at]);
  words[at + 1] = copy();
  puts(words[at]); // OPEN
}

static void replace_one_of_two(int at) {
  FILLED(words, n);
  while (at < n && getchar() != EOF) {
    free(words[at]);
    if (at > 0) words[at] = copy();
    at++;
  }
  if (n > 0) puts(words[0]); // OPEN
}

static void take_the_last(int at) {
  FILLED(words, n);
  if (at >= n) return;
  free(words[at]);
  words[at] = words[--n];
  for (int i = 0; i < n; i++) free(words[i]); // SAFE
}

static void keep_the_last_too(int at) {
  FILLED(words, n);
  if (at + 1 >= n) return;
  free(words[at]);
  words[at] = words[n - 1];
  for (int i = 0; i < n; i++) free(words[i]); // OPEN
}

static void move_down(int at) {
  FILLED(words, n);
  if (at >= n) return;
  free(words[at]);
  memmove(words + at, words + at + 1, (--n - at) * sizeof *words);
  for (int i = 0; i < n; i++) free(words[i]); // SAFE
}

static void move_too_few(int at) {
  FILLED(words, n);
  if (at + 2 >= n) return;
  free(words[at]);
  memmove(words + at, words + at + 1, (--n - at - 1) * sizeof *words);
  for (int i = 0; i < n; i++) free(words[i]); // OPEN
}

static void clear(void) {
  FILLED(words, n);
  for (int i = 0; i < n; i++) {
    puts(words[i]); // SAFE
    free(words[i]); // SAFE
    words[i] = NULL;
  }
  if (n > 0) puts(words[0]); // OPEN
}

static void ring(void) {
  char *last[5] = {0};
  for (unsigned long count = 0; getchar() != EOF; count++) {
    free(last[count % 5]); // SAFE
    last[count % 5] = strdup("ab");
  }
}

static void stack(void) {
  char *words[8];
  int top = 0, c;
  while ((c = getchar()) != EOF) {
    if (c == '-' && top > 0) free(words[--top]); // SAFE
    else if (top < 8) words[top++] = copy();
  }
}

int main(int argc, char **argv) {
  int at = getchar() & 7;
  switch (argc) {
    case 1: replace(at); break;
    case 2: replace_another(at); break;
    case 3: replace_one_of_two(at); break;
    case 4: take_the_last(at); break;
    case 5: keep_the_last_too(at); break;
    case 6: move_down(at); break;
    case 7: move_too_few(at); break;
    case 8: clear(); break;
    case 9: ring(); break;
    default: stack();
  }
}

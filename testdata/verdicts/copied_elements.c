#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry { int count; char name[12]; };

static void pointers(int count, char **words, int trap) {
  const char *kept[16];
  int used = 0, at = rand();
  while (used < count && used < 15) kept[used] = words[used], used++;
  if (at >= used) return;
  if (trap == 0) {
    memmove(kept + at, kept + at + 1, (used - at - 1) * sizeof *kept);
    for (int i = 0; i < used - 1; i++) puts(kept[i]); // SAFE
  } else if (trap == 1) {
    memmove(kept + at + 1, kept + at, (used - at) * sizeof *kept);
    kept[at] = words[0];
    for (int i = 0; i <= used; i++) puts(kept[i]); // SAFE
  } else if (trap == 2) {
    memmove(kept + at, kept + at + 1, (used - at) * sizeof *kept);
    puts(kept[used - 1]); // OPEN
  } else if (trap == 3 && used > 1) {
    memmove(kept, kept + 1, sizeof *kept - 7 + at % 2);
    puts(kept[0]); // OPEN
  }
}

static void arguments(int count, char **words, int with_end) {
  char **copy = malloc((count + 1) * sizeof *copy);
  if (!copy) return;
  if (with_end) {
    memcpy(copy, words + 1, count * sizeof *copy);
    for (int i = 0; i < count; i++) puts(copy[i]); // OPEN
  } else {
    memcpy(copy, words, count * sizeof *copy);
    for (int i = 0; i < count; i++) puts(copy[i]); // SAFE
  }
}

static void doubled(void) {
  char *owned[2];
  for (int i = 0; i < 2; i++) if (!(owned[i] = strdup("a"))) return;
  memmove(owned, owned + (rand() & 1), sizeof *owned);
  for (int i = 0; i < 2; i++) free(owned[i]); // OPEN
}

static void numbers(void) {
  int small[4], large[4], copy[4];
  char text[8];
  for (int i = 0; i < 4; i++) small[i] = rand() & 7, large[i] = rand() & 15;
  memcpy(copy, small, sizeof copy);
  text[copy[rand() & 3]] = 0; // SAFE
  memcpy(copy + 2, large, 2 * sizeof *copy);
  text[copy[rand() & 3]] = 0; // OPEN
}

static void records(int spare) {
  struct entry all[8];
  int used = 0;
  while (used < 7 && scanf("%11s", all[used].name) == 1) used++;
  if (used < 2) return;
  if (spare) {
    memmove(all, all + 1, used * sizeof *all);
    puts(all[used - 1].name); // OPEN
  } else {
    memmove(all, all + 1, --used * sizeof *all);
    for (int i = 0; i < used; i++) puts(all[i].name); // SAFE
  }
}

static void many_rows(void) {
  static const char codes[][3] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m",
                                  "n", "o", "p", "q", "r", "s", "t", "u", "v", "w", "x", "y", "zz"};
  puts(codes[rand() % 26]); // SAFE
}

int main(int argc, char **argv) {
  switch (rand()) {
  case 0: pointers(argc, argv, rand()); break;
  case 1: arguments(argc, argv, rand()); break;
  case 2: doubled(); break;
  case 3: numbers(); break;
  case 4: records(rand()); break;
  case 5: many_rows(); break;
  }
}

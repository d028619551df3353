#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void rows(int w, int h) {
  int *cells = malloc(sizeof *cells * w * h), *row = cells;
  if (!cells) return;
  for (int y = 0; y < h; y++, row += w) // SAFE
    for (int x = 0; x < w; x++) row[x] = 0; // SAFE
}

static void one_row_more(int w, int h) {
  char *cells = malloc(w * h);
  for (int y = 0, at = 0; cells && y <= h; y++, at += w) cells[at] = 0; // OPEN
}

static void wider_steps(int w, int h) {
  char *cells = malloc(w * h);
  for (int y = 0, at = 0; cells && y < h; y++, at += w + 1) cells[at] = 0; // OPEN
}

static void growing_steps(int w, int h) {
  char *cells = malloc(w * h);
  for (int y = 0, at = 0; cells && y < h; y++, at += w++) cells[at] = 0; // OPEN
}

static void late_start(int w, int h) {
  char *cells = malloc(w * h);
  for (int y = 0, at = 1; cells && y < h; y++, at += w) cells[at + w - 1] = 0; // OPEN
}

static void uncounted_rounds(int w, int h) {
  char *cells = malloc(w * h);
  for (int y = 0, at = 0; cells && y < h; at += w) {
    cells[at] = 0; // OPEN
    if (rand()) y++;
  }
}

static void never_sent_back(int w, int h) {
  char *cells = malloc(w * h);
  int at = 0;
  while (cells && rand())
    for (int y = 0; y < h; y++, at += w) cells[at] = 0; // OPEN
}

static void entered_midway(int w, int h) {
  char *cells = malloc(w * h);
  int y = 0, at = 0;
  if (!cells) return;
  if (rand()) goto midway;
  while (y < h) {
    cells[at] = 0; // OPEN
    y++;
  midway:
    at += w;
  }
}

static void repeated(const char *unit, int times, int trap) {
  size_t length = strlen(unit);
  char *text = malloc(length * times + 1), *end = text;
  if (!text) return;
  for (int i = 0; i < times; i++) {
    memcpy(end, unit, length); // SAFE
    end += length;
  }
  *end = 0; // SAFE
  if (trap) end[1] = 0; // OPEN
}

static void appended(const char *unit, int times) {
  char *text = calloc(times * strlen(unit) + 1, 1);
  while (text && times-- > 0) strcat(text, unit); // SAFE
}

static void records(int size, int trap) {
  char all[1000];
  int count = (int)fread(all, 1, sizeof all, stdin) / size;
  for (int i = 0, at = 0; i < count; i++, at += size) memset(all + at, 0, size); // SAFE
  for (int i = 0, at = 0; trap && i <= count; i++, at += size) memset(all + at, 0, size); // OPEN
}

static void whole_blocks(const char *text, size_t block) {
  size_t length = strlen(text);
  char *padded = malloc((length / block + 1) * block), *cut = malloc(length / block * block + 1);
  if (padded) strcpy(padded, text); // SAFE
  if (cut) strcpy(cut, text); // OPEN
}

int main(int argc, char **argv) {
  int w = rand(), h = rand();
  if (w < 1 || w > 500 || h < 1 || h > 500) return 1;
  switch (argc) {
  case 2: rows(w, h); break;
  case 3: one_row_more(w, h); break;
  case 4: wider_steps(w, h); break;
  case 5: growing_steps(w, h); break;
  case 6: late_start(w, h); break;
  case 7: uncounted_rounds(w, h); break;
  case 8: never_sent_back(w, h); break;
  case 9: entered_midway(w, h); break;
  case 10: repeated(argv[1], h, rand()); break;
  case 11: appended(argv[1], h); break;
  case 12: records(w, rand()); break;
  case 13: whole_blocks(argv[1], w); break;
  }
}

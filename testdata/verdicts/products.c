#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct image { int width, height; unsigned char *pixels; };

static void grid(int w, int h, int trap) {
  char *cells = malloc(w * h);
  if (!cells) return;
  for (int y = 0; y < h; y++) {
    memset(cells + y * w, '.', w); // SAFE
    for (int x = 0; x < w; x++) cells[y * w + x] = '#'; // SAFE
  }
  cells[(h - 1) * w + w - 1] = 0; // SAFE
  if (trap == 1) cells[h * w] = 0; // OPEN
  for (int y = 0; y < h && trap == 2; y++) cells[y * w + w] = 0; // OPEN
  for (int y = 0; y <= h && trap == 3; y++) cells[y * w] = 0; // OPEN
  for (int y = 0; y < h && trap == 4; y++) cells[y * h] = 0; // OPEN
  for (int y = -1; y < h && trap == 5; y++) cells[y * w] = 0; // OPEN
  free(cells);
}

static void transposed(int w, int h) {
  int *cells = malloc(sizeof *cells * w * h);
  if (!cells) return;
  for (int x = 0; x < w; x++)
    for (int y = 0; y < h; y++) cells[x * h + y] = x; // SAFE
  free(cells);
}

static void widened(int w, int h) {
  char *cells = calloc(h, w);
  if (!cells) return;
  cells[(h - 1) * w] = 0; // SAFE
  w++;
  for (int y = 0; y < h; y++) cells[y * w] = 0; // OPEN
  free(cells);
}

static void plot(struct image *image, int x, int y) {
  if (x < 0 || y < 0 || x >= image->width || y >= image->height) return;
  image->pixels[(y * image->width + x) * 3 + 2] = 1; // SAFE
}

static void painted(int w, int h) {
  struct image image = {w, h, malloc(w * h * 3)};
  if (!image.pixels) return;
  plot(&image, getchar(), getchar());
  plot(&image, 0, getchar());
  free(image.pixels);
}

static void within_a_table(int w, int h) {
  static char cells[1000];
  if (w * h > (int)sizeof cells) return;
  for (int y = 0; y < h; y++) cells[y * w + w - 1] = 0; // SAFE
}

static void by_division(int w, int h, int trap) {
  char *rows = malloc(h), cells[1000];
  if (!rows) return;
  for (int i = 0; i < w * h; i++) rows[i / w] = 0; // SAFE
  for (int i = 0; i <= w * h && trap == 1; i++) rows[i / w] = 0; // OPEN
  if (h <= 1000 / w) cells[h * w - 1] = 0; // SAFE
  if (trap == 2 && h <= 1000 / w + 1) cells[h * w - 1] = 0; // OPEN
  free(rows);
}

static void rounded_up(const char *text, size_t block) {
  size_t length = strlen(text), blocks = (length + block - 1) / block;
  char *padded = calloc(blocks * block + 1, 1), *cut = calloc(length / block * block + 1, 1);
  if (padded) strcpy(padded, text); // SAFE
  if (cut) strcpy(cut, text); // OPEN
}

static void wrapping(unsigned w, unsigned h) {
  char *cells = malloc(w * h);
  for (unsigned y = 0; cells && w && y < h; y++) cells[y * w] = 0; // OPEN
}

static void of_variable_length(int w, int h) {
  char cells[h][w];
  for (int y = 0; y < h; y++)
    for (int x = 0; x < w; x++) cells[y][x] = 0; // SAFE
}

int main(int argc, char **argv) {
  int w = rand(), h = rand();
  if (argc == 2) wrapping(w, h);
  if (w < 1 || w > 500 || h < 1 || h > 500) return 1;
  switch (argc) {
  case 3: grid(w, h, rand()); break;
  case 4: transposed(w, h); break;
  case 5: widened(w, h); break;
  case 6: painted(w, h); break;
  case 7: within_a_table(w, h); break;
  case 8: by_division(w, h, rand()); break;
  case 9: rounded_up(argv[1], w); break;
  case 10: of_variable_length(w, h); break;
  }
}

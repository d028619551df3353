#include <stdlib.h>
#include <string.h>

static int descending(const void *a, const void *b) { return *(const int *)b - *(const int *)a; }
static int by_first_byte(const void *a, const void *b) { return *(const char *)b - *(const char *)a; }

static void rows_change_places(int column) {
  int rows[2][2];
  char a[4];
  for (int i = 0; i < 2; i++) rows[i][0] = rows[i][1] = 1;
  rows[1][0] = rows[1][1] = 100;
  qsort(rows, 2, sizeof rows[0], descending);
  a[rows[0][column]] = 0; // OPEN
}

static void sorted_from_an_odd_byte(void) {
  int values[3];
  char a[300];
  for (int i = 0; i < 3; i++) values[i] = 255;
  values[1] = 256;
  qsort((char *)values + 1, 2, 4, by_first_byte);
  a[values[0]] = 0; // OPEN
}

static void sorted_whole(int which) {
  int values[3];
  char a[4];
  for (int i = 0; i < 3; i++) values[i] = i;
  qsort(values, 3, sizeof *values, descending);
  a[values[which]] = 0; // SAFE
}

static int marked[4], compared;

static int marking(const void *a, const void *b) {
  marked[0] = -1;
  compared = 1;
  return descending(a, b);
}

static void stored_while_sorting(void) {
  char a[1];
  for (int i = 0; i < 4; i++) marked[i] = i + 1;
  qsort(marked, 4, sizeof *marked, marking);
  if (compared) a[marked[0] + 1] = 0; // OPEN
}

static void shared_through_a_copy(int which) {
  char *table[4], *block = malloc(4);
  if (!block) return;
  memcpy(&table[which + 1], &block, sizeof block);
  for (int i = 0; i < 1; i++) table[i] = block;
  free(table[which + 1]);
  table[0][0] = 1; // OPEN
}

static void shrunk_and_grown(int which) {
  char a[4], **table = malloc(4 * sizeof *table);
  if (!table) return;
  for (int i = 0; i < 4; i++) table[i] = a;
  if (!(table = realloc(table, 2 * sizeof *table))) return;
  if (!(table = realloc(table, 4 * sizeof *table))) return;
  table[which][0] = 1;     // SAFE
  table[which + 2][0] = 1; // OPEN
}

static void zeroed_and_grown(void) {
  char a[4], *block = calloc(1, 2);
  if (!block || !(block = realloc(block, 4))) return;
  if (block[2]) a[4] = 0; // OPEN
}

int main(int argc, char **argv) {
  int which = argv[0][0] & 1;
  if (argc == 1) rows_change_places(which);
  if (argc == 2) sorted_from_an_odd_byte();
  if (argc == 3) sorted_whole(which);
  if (argc == 4) shared_through_a_copy(which);
  if (argc == 6) zeroed_and_grown();
  if (argc == 7) stored_while_sorting();
  if (argc == 5) shrunk_and_grown(which);
}

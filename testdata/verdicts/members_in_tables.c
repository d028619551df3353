// A pointer that is kept in a table has no more room than it had when it was stored.
#include <stdlib.h>

struct record { int ids[3]; char name[4]; };
struct row { char name[4], rest[12]; };

static void beyond_the_block(int i, int j) {
  struct record *records = malloc(sizeof *records + 4);
  char *table[2] = {0}, *kept;
  if (!records) return;
  struct record *cut = records + i;
  table[i] = cut->name;
  if ((kept = table[j])) kept[1] = 0; // OPEN
}

static void within_the_block(int i, int j) {
  struct record *records = malloc(2 * sizeof *records);
  char *table[2] = {0}, *kept;
  if (!records) return;
  struct record *whole = records + i;
  table[i] = whole->name;
  if ((kept = table[j])) kept[3] = 0; // SAFE
}

static void beyond_a_member(int i, int j) {
  struct row rows[2];
  char *table[2] = {0}, *kept;
  struct { char name[8]; } *longer = (void *)rows[i].name;
  table[i] = longer->name;
  if ((kept = table[j])) kept[6] = 0; // OPEN
}

int main(int argc, char **argv) {
  int i = rand() & 1, j = rand() & 1;
  if (argc == 1) beyond_the_block(i, j);
  if (argc == 2) within_the_block(i, j);
  if (argc == 3) beyond_a_member(i, j);
  return 0;
}

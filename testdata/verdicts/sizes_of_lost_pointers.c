// A pointer whose value is not followed still has the size of one of its targets.
#include <stdio.h>
#include <stdlib.h>

struct head {
  int kind, length;
};

struct node {
  struct head head;
  long value;
};

static void *made(size_t size) {
  void *block = calloc(1, size);
  if (!block) exit(1);
  return block;
}

// No store fills the table from its start, so nothing is known of what an element holds.
static void *any_of(void **table, void *first, void *second) {
  table[1 + (getchar() & 1)] = first;
  table[1 + (getchar() & 1)] = second;
  return table[1 + (getchar() & 1)];
}

// A null pointer is given the room of the others, which must not let it move.
static int moved_null(void) {
  int numbers[8] = {0}, *maybe = getchar() == 'a' ? numbers : NULL;
  if (getchar()) return maybe + 2 != NULL; // OPEN
  return maybe ? maybe[7] : 0; // SAFE
}

int main(int argc, char **argv) {
  static struct node lasting;
  void *table[4], *others[4], *moved[4], *sized[4];
  if (argc == 1) {
    struct node *node = any_of(table, made(sizeof *node), &lasting);
    int kind = node->head.kind; // OPEN
    return kind + node->value; // SAFE
  }
  if (argc == 2) {
    struct node *node = any_of(others, made(sizeof *node), made(sizeof node->head));
    int kind = node->head.kind; // OPEN
    kind += node->head.length; // SAFE
    return kind + node->value; // OPEN
  }
  if (argc == 3) {
    struct node *node = any_of(moved, &lasting, &lasting.value);
    int kind = node->head.kind; // OPEN
    return kind + node->value; // OPEN
  }
  if (argc == 4) return moved_null();
  struct node *node = any_of(sized, &lasting, made(argc));
  int kind = node->head.kind; // OPEN
  return kind + node->head.length; // OPEN
}

#include <stdlib.h>

struct trie { struct trie *kids[26]; int ends; };

static struct trie *made(int cleared) {
  struct trie *node = cleared ? calloc(1, sizeof *node) : malloc(sizeof *node);
  if (!node) exit(1);
  return node;
}

static void add_all(int count, char **words) {
  struct trie *root = made(1);
  for (int i = 0; i < count; i++) {
    struct trie *at = root;
    for (char *p = words[i]; *p >= 'a' && *p <= 'z'; p++) {
      if (!at->kids[*p - 'a']) at->kids[*p - 'a'] = made(1); // SAFE
      at = at->kids[*p - 'a'];
    }
    at->ends = 1; // SAFE
  }
}

static void never_cleared(void) {
  struct trie *nodes[2];
  for (int i = 0; i < 2; i++) nodes[i] = made(0);
  struct trie *kid = nodes[0]->kids[rand() % 26];
  if (kid) kid->ends = 1; // OPEN
}

static void clamped(int *sizes, int i, int other) {
  char text[8];
  if (sizes[i] < 0 || sizes[i] > 7) sizes[i] = 7;
  text[sizes[i]] = 0; // SAFE
  if (other == 1) sizes[i] = 8;
  else if (other == 2) sizes[0] = 8;
  if (other == 1) text[sizes[i]] = 0; // OPEN
  if (other == 2) text[sizes[i]] = 0; // OPEN
}

static void raised(int *sizes, int i) {
  char text[8];
  if (sizes[i] < 0 || sizes[i] > 7) sizes[i] = 8;
  text[sizes[i]] = 0; // OPEN
}

static void same_store_twice(int *size, int kind) {
  char text[8];
  for (int round = 0; round < 2; round++) {
    switch (round ? kind : 0) {
    case 1: *size = 8; break;
    case 2: *size = 8; break;
    default: *size = 0;
    }
    int stored = *size;
    if (round && kind == 1) text[stored] = 0; // OPEN
    if (round && kind == 2) text[stored] = 0; // OPEN
  }
}

int main(int argc, char **argv) {
  int sizes[4];
  for (int i = 0; i < 4; i++) sizes[i] = rand();
  switch (rand()) {
  case 0: add_all(argc, argv); break;
  case 1: never_cleared(); break;
  case 2: clamped(sizes, rand() & 3, rand()); break;
  case 3: raised(sizes, rand() & 3); break;
  case 4: same_store_twice(sizes + (rand() & 3), rand()); break;
  }
}

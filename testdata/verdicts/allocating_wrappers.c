// A constant argument is followed into the callee, so a wrapper of malloc makes blocks of one size.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry {
  int key;
  char *name;
  struct entry *next;
};

static struct entry *buckets[16];

static void *xmalloc(size_t size) {
  void *block = malloc(size ? size : 1);
  if (!block) exit(1);
  return block;
}

static const char *name_of(int key) {
  for (struct entry *e = buckets[key & 15]; e; e = e->next)
    if (e->key == key) return e->name; // SAFE
  char digits[16];
  snprintf(digits, sizeof digits, "%d", key);
  struct entry *made = xmalloc(sizeof *made);
  made->name = strcpy(xmalloc(strlen(digits) + 1), digits); // SAFE
  made->key = key;
  made->next = buckets[key & 15];
  buckets[key & 15] = made;
  return made->name;
}

static char *halved(size_t size) {
  size /= 2;
  return xmalloc(size);
}

static char *halved_through_a_pointer(size_t size) {
  size_t *given = &size;
  *given /= 2;
  return xmalloc(size);
}

static char *narrowed(unsigned char size) { return xmalloc(size); }

static char *narrowed_in_a_local(size_t size) {
  unsigned char low = size;
  _Bool any = size;
  return xmalloc(low + any);
}

static char *halved_in_a_local(size_t size) {
  size_t wanted = size;
  if (getchar()) wanted /= 2;
  return xmalloc(wanted);
}

static char *past_a_declaration(size_t size) {
  if (getchar()) goto allocate;
  size_t wanted = size;
allocate:
  return xmalloc(wanted);
}

int main(int argc, char **argv) {
  switch (argc) {
    case 1:
      for (int c; (c = getchar()) != EOF;) putchar(*name_of(c)); // SAFE
      putchar(*name_of(1)); // SAFE
      putchar(*name_of(2)); // SAFE
      break;
    case 2: halved(8)[4] = 0; break; // OPEN
    case 3: halved_through_a_pointer(8)[4] = 0; break; // OPEN
    case 4: narrowed((int)sizeof(char[260]))[4] = 0; break; // OPEN
    case 5: narrowed_in_a_local(260)[4] = 0; break; // SAFE
    case 6: narrowed_in_a_local(260)[5] = 0; break; // OPEN
    case 7: halved_in_a_local(8)[4] = 0; break; // OPEN
    case 8: past_a_declaration(8)[4] = 0; break; // OPEN
  }
}

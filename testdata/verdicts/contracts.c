/* Models of functions without a body, and contracts on functions with one. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct bytes { const unsigned char *data; size_t len; int other; };
int get_name(char *s, int n);
void *xmalloc(size_t n);
void fill_in(char *s, size_t n);
void dispose(void *p);
void send_all(const struct bytes *b);
void put_line(char *s, size_t n);

static size_t copy(char *d, size_t n, const char *s) {
  size_t i;
  for (i = 0; i + 1 < n && s[i]; i++) d[i] = s[i]; // SAFE
  d[i] = 0; // SAFE
  return i; // SAFE
}

/* Its one call is clean, but its contract allows others. */
static size_t copy_too_much(char *d, size_t n, const char *s) {
  size_t i;
  for (i = 0; i < n && s[i]; i++) d[i] = s[i]; // SAFE
  d[i] = 0; // FINDING
  return i;
}

size_t copy_without_end(char *d, size_t n, const char *s) {
  size_t i;
  for (i = 0; i + 1 < n && s[i]; i++) d[i] = s[i]; // SAFE
  return i; // FINDING
}

int sum(const struct bytes *b) {
  int total = 0;
  for (size_t i = 0; i < b->len; i++) total += b->data[i]; // SAFE
  return total;
}

int sum_too_far(const struct bytes *b) {
  return b->data[b->len]; // FINDING
}

int digit(int i) {
  if (i < 0 || i > 9) return 0;
  return i; // SAFE
}

int not_a_digit(int i) {
  if (i < 0 || i > 10) return 0;
  return i; // FINDING
}

char *duplicate(const char *s) {
  char *p = malloc(strlen(s) + 1); // SAFE
  if (!p) return NULL;
  strcpy(p, s); // SAFE
  return p; // SAFE
}

const char *skip(const char *s) {
  while (*s == ' ') s++; // SAFE
  return s; // SAFE
}

void clear(char *s) {
  s[0] = 0; // SAFE
} // SAFE

void forget_to_clear(char *s) {
  s[0] = 'x'; // SAFE
} // FINDING

void write_to_input(char *s) {
  s[0] = 0; // ERROR
}

void free_input(char *s) {
  free(s); // ERROR
}

size_t maybe_null(const char *s) {
  return s ? strlen(s) : 0; // SAFE
}

size_t forget_null(const char *s) {
  return strlen(s); // FINDING
}

void take(char *p) {
  free(p); // SAFE
}

int keep_for_later(const char *s) {
  static const char *earlier;
  int first = earlier ? *earlier : 0; // OPEN
  earlier = s;
  return first;
}

static int by_pointer(const char *s, int n) { // ERROR
  return s != NULL && n > 0;
}

int main(int argc, char **argv) {
  char name[8], big[16];
  unsigned char raw[4] = {1};
  struct bytes b = {raw, 4, 0};
  int (*indirect)(const char *, int) = by_pointer;
  char *p = xmalloc(4);
  p[3] = 0; // SAFE
  if (get_name(name, sizeof name) >= 0) puts(name); // SAFE
  copy(big, sizeof big, "hello"); // SAFE
  copy_too_much(big, sizeof big, "hello"); // SAFE
  sum(&b); // SAFE
  switch (argc) {
  case 2: return get_name(name, 9); // ERROR
  case 3: return get_name(name, 0); // ERROR
  case 4: get_name(name, 8); return puts(name); // FINDING
  case 5: fill_in(big, 16); return puts(big); // FINDING
  case 6: dispose(p); return p[0]; // ERROR
  case 7: b.len = 5; send_all(&b); break; // ERROR
  case 8: put_line(big, (size_t)-1); break; // ERROR
  case 9: put_line(big, strtoul(argv[1], NULL, 10) | 16); break; // FINDING
  case 10: return indirect(name, 9);
  }
  return 0;
}

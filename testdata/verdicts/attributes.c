/* What declarations say of their arguments. */
#include <stdio.h>

void put(char *p, size_t n) __attribute__((access(write_only, 1, 2)));
void get(const int *p, int n) __attribute__((access(read_only, 1, 2)));
void get_some(const char *p) __attribute__((access(read_only, 1)));
void *grab(size_t n, size_t size) __attribute__((alloc_size(1, 2), returns_nonnull));
void use(char *p, char *q) __attribute__((nonnull(2)));
void say(int level, const char *format, ...) __attribute__((format(printf, 2, 3)));
int ask(const char *format, ...) __attribute__((format(scanf, 1, 2)));
void pair(const int v[static 2]);
void some(int n, const int v[static n + 1]);
struct packet { int n; char data[] __attribute__((counted_by(n))); };

int total(int n, const int v[static n]) {
  int sum = 0;
  for (int i = 0; i < n; i++) sum += v[i]; // SAFE
  return sum;
}

int third(const int v[static 2]) {
  return v[2]; // UNPROVED
}

int last(const struct packet p[static 1]) {
  return p->n > 0 ? p->data[p->n - 1] : 0; // SAFE
}

int main(int argc, char **argv) {
  char text[8] = "abc", open[2] = "ab", out[4] = "", asked[4], other[4] = "";
  int v[2] = {1, 2}, one[1] = {1}, counted = 0;
  static union { struct packet packet; char room[20]; } store;
  struct packet *p = &store.packet;
  get(v, 2); // SAFE
  say(1, "%s %d", text, 1); // SAFE
  puts(text); // SAFE
  put(out, 4); // SAFE
  say(1, NULL);
  switch (argc) {
  case 2: put(out, 5); break; // ERROR
  case 3: get(v, 3); break; // ERROR
  case 4: get(v, -1); break; // ERROR
  case 5: return puts(out); // FINDING
  case 6: return ((char *)grab(2, 4))[7]; // SAFE
  case 7: return ((char *)grab(2, 4))[8]; // ERROR
  case 8: use(NULL, NULL); break; // ERROR
  case 9: say(1, "%s", open); break; // ERROR
  case 10: say(1, "abcdefghij%n", &counted); return text[counted]; // OPEN
  case 11: ask("%4s", asked); break; // FINDING
  case 12: pair(one); break; // ERROR
  case 13: some(1, one); break; // ERROR
  case 14: get_some(other); break; // UNPROVED
  case 15: p->n = 2; return p->data[1]; // SAFE
  case 16: p->n = 2; return p->data[2]; // ERROR
  }
  return 0;
}

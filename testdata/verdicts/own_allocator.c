#include <string.h>

static char pool[64], seen[4];
static int calls;

void *malloc(size_t n) {
  calls++;
  seen[n] = 1; // OPEN
  return pool;
}

int main(void) {
  strdup("abc");
  seen[4 * calls] = 0; // OPEN
}

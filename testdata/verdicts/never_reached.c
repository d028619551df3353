#include <assert.h>
#include <stddef.h>

int main(int argc, char **argv) {
  char b[4];
  int none = 0;
  if (argc == 1) assert(0);             // WARNING
  if (argc == 2) assert(!"impossible"); // WARNING
  if (argc == 3) assert(NULL);          // WARNING
  if (argc == 4) assert(none);          // ERROR
  if (argc > 4) assert("always");       // SAFE
  if (argc <= 3) return 0;
  b[argc & 3] = 0; // SAFE
  return argv == NULL;
}

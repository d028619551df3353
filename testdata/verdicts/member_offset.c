#include <stddef.h>

struct item {
  long id;
  int link;
};

int main(int argc, char **argv) {
  char bytes[8];
  struct item *none = NULL;
  long offset = (char *)&none->link - (char *)none;
  if (argc == 1) bytes[offset] = 0;     // OPEN
  if (argc == 2) bytes[offset - 1] = 0; // SAFE
  if (argc == 3) return none->link;     // ERROR
  char *moved = (char *)&((struct item *)0)->link;
  if (argc == 4 && moved) bytes[8] = 0;                            // OPEN
  if (argc == 5) bytes[moved - (char *)0] = 0;                     // OPEN
  if (argc == 6) bytes[(size_t)&((struct item *)0)->link - 1] = 0; // SAFE
  return argv == NULL;
}

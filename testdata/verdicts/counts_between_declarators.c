// The size of an array is computed after the declarators before it, and before those after it.
#include <string.h>

static int point(char **slot, char *to) {
  *slot = to;
  return 1;
}

int main(int argc, char **argv) {
  char large[8] = "abcdefg", small[2] = "a", *p = large;
  int count = 9, sum = p[7];
  if (argc == 1) {
    int set = point(&p, small), room[p[3]]; // ERROR
    return set + (int)sizeof room;
  } else if (argc == 2) {
    int first = *p++, room[p[7] + 1]; // ERROR
    return first + (int)sizeof room;
  } else if (argc == 3) {
    int before[count], now = count = 1, after[count];
    before[5] = now; // SAFE
    after[5] = now;  // ERROR
  } else if (argc == 4) {
    char *name = argv[0], copy[strlen(name) + 1]; // SAFE
    strcpy(copy, name);                           // SAFE
  }
  return sum;
}

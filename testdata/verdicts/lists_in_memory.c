// va_arg evaluates its list, and changes it.
#include <stdarg.h>

static int from_a_table(int count, ...) {
  char one[1] = "";
  va_list lists[1];
  int i = 0;
  va_start(lists[0], count);
  (void)va_arg(lists[i++], int);
  return one[i]; // OPEN
}

static int from_a_union(int count, ...) {
  char one[1] = "";
  union {
    va_list list;
    int first;
  } both;
  va_start(both.list, count);
  both.first = 0;
  (void)va_arg(both.list, int);
  return one[both.first]; // OPEN
}

int main(int argc, char **argv) { return argc > 1 ? from_a_table(1, 2) : from_a_union(1, 2); }

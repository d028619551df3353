#include <string.h>

int main(void) {
  char s[10], t[10];
  strcpy(s, t);
  return 0;
}

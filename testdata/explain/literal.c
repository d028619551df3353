#include <string.h>

int main(void) {
  char s[20];
  const char *p = "Hello, world";
  strcpy(s, p);
  return 0;
}

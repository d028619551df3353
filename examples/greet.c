#include <stdio.h>
#include <string.h>

static void greet(const char *who) {
  char line[16];
  strcpy(line, "Hello, ");
  strcat(line, who);
  puts(line);
}

int main(void) {
  greet("world");
  greet("everybody");
  return 0;
}

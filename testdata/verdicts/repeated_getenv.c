#include <stdio.h>
#include <stdlib.h>

int main(void) {
  if (!getenv("HOME")) return 0;
  unsetenv("HOME");
  return puts(getenv("HOME")); // OPEN
}

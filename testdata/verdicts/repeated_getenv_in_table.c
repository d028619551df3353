#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv, char **variables) {
  if (!getenv("HOME")) return 0;
  variables[0] = NULL;
  return puts(getenv("HOME")); // OPEN
}

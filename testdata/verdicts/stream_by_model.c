// The user's models say which function makes a stream of the program's own, and which uses one.
#include <stdio.h>

FILE *capture(char *into);
void greet(void);

int main(void) {
  char text[8], b[1];
  stdout = capture(text);
  text[0] = 0;
  greet();
  b[text[0]] = 0; // OPEN
  return 0;
}

// The unknown function may set the locale.
#include <ctype.h>
#include <stdio.h>

void set_up(void);

int main(void) {
  int letters[26] = {0};
  for (int c; (c = getchar()) != EOF; set_up())
    if (isupper(c)) letters[c - 'A']++; // OPEN
  return 0;
}

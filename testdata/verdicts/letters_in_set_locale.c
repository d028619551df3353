#include <ctype.h>
#include <locale.h>
#include <stdio.h>

int main(void) {
  int letters[26] = {0};
  setlocale(LC_ALL, "");
  int c = getchar();
  if (isupper(c)) letters[c - 'A']++; // OPEN
  return 0;
}

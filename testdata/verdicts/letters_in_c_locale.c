// A program that cannot change its locale has the letters of ASCII.
#include <ctype.h>
#include <stdio.h>

int main(int argc, char **argv) {
  int letters[26] = {0}, fewer[25] = {0}, digits[10] = {0}, nibbles[16] = {0};
  char c = getchar();
  if (argc == 1 && isalpha((unsigned char)c)) letters[tolower((unsigned char)c) - 'a']++; // SAFE
  if (argc == 2 && isupper((unsigned char)c)) letters[c - 'A']++;                         // SAFE
  if (argc == 3 && c >= 'a' && c <= 'z') letters[toupper(c) - 'A']++;                     // SAFE
  if (argc == 4 && isdigit((unsigned char)c)) digits[c - '0']++;                          // SAFE
  if (argc == 5 && isxdigit((unsigned char)c) && c > '9') nibbles[tolower(c) - 'a' + 10]++; // SAFE
  if (argc == 6 && islower((unsigned char)c)) fewer[c - 'a']++;                           // FINDING
  if (argc == 7 && isalpha((unsigned char)c)) letters[c - 'a']++;                         // FINDING
  if (argc == 8 && c >= 'a') letters[toupper(c) - 'A']++;                                 // FINDING
  if (argc == 9 && (unsigned char)c >= 246) digits[c]++;                                  // FINDING
  return 0;
}

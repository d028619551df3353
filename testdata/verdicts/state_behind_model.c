// A function with a model of the user's may call localtime, setenv or setlocale.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

void note(const char *);

int main(int argc, char **argv) {
  char half[6], letters[26];
  time_t now = time(NULL);
  struct tm *date = localtime(&now);
  if (date->tm_mon >= 6 || !getenv("HOME")) return 0;
  half[date->tm_mon] = 0; // SAFE
  note("started");
  int c = getchar();
  if (argc == 1) half[date->tm_mon] = 0;              // OPEN
  if (argc == 2) puts(getenv("HOME"));                // OPEN
  if (argc == 3 && isupper(c)) letters[c - 'A'] = 0; // OPEN
  return 0;
}

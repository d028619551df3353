#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(int argc, char **argv) {
  time_t now = time(NULL), then, given = atol(argv[0]);
  struct tm parts;
  char text[64];
  time(&then);
  int year = localtime(&now)->tm_year;      // SAFE
  year += gmtime_r(&then, &parts)->tm_year; // SAFE
  puts(ctime(&now));                        // SAFE
  if (argc == 2) return localtime(&given)->tm_year; // WARNING
  if (argc == 4) text[then >> 28] = 0;              // FINDING
  if (argc == 5) text[parts.tm_min] = 0;            // SAFE
  if (argc == 6) text[parts.tm_min + 5] = 0;        // FINDING
  if (argc == 3) {
    strftime(text, sizeof text, "%c", &parts);
    puts(text); // UNPROVED
  }
  if (strftime(text, sizeof text, "%c", &parts)) puts(text); // SAFE
  return year;
}

#include <time.h>

void other(void);

int main(int argc, char **argv) {
  char months[12], days[366], half[6];
  time_t now = time(NULL), then = 0;
  struct tm *date = localtime(&now);
  months[date->tm_mon] = 0; // SAFE
  days[date->tm_yday] = 0;  // SAFE
  if (argc == 1) months[gmtime(&now)->tm_wday] = 0; // SAFE
  else if (argc == 2) half[date->tm_wday] = 0;      // FINDING
  else if (argc == 3) days[date->tm_year] = 0;      // UNPROVED
  else if (argc == 4) ((char *)date)[sizeof *date] = 0; // ERROR
  else if (argc == 5) {
    date->tm_mon++;
    months[date->tm_mon] = 0; // FINDING
  } else if (argc == 6 && date->tm_mon < 6) {
    ctime(&then);
    half[date->tm_mon] = 0; // UNPROVED
  } else if (argc == 7 && date->tm_mon < 6) {
    other();
    half[date->tm_mon] = 0; // UNPROVED
  } else if (argc == 8) {
    // The two functions may share one struct, or not.
    struct tm *universal = gmtime(&then);
    date->tm_mon = 0;
    universal->tm_mon = 7;
    date->tm_wday = 6;
    universal->tm_wday = 0;
    if (argv[0][0]) half[date->tm_mon] = 0; // OPEN
    else half[date->tm_wday] = 0;           // OPEN
  } else if (argc == 9) {
    struct tm own = {.tm_mon = 20};
    if (mktime(&own) != -1) months[own.tm_mon] = 0; // SAFE
    else months[own.tm_mon] = 0;                    // OPEN
  } else if (argc == 10) {
    char *text = ctime(&now);
    text[24] = 0; // SAFE
    text[26] = 0; // OPEN
  } else if (argc == 11) {
    time_t year_five = -62000000000L;
    char *text = ctime(&year_five);
    if (text) text[24] = 0; // OPEN
  }
  return 0;
}

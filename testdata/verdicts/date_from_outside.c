// The caller may pass what an earlier call of localtime gave.
#include <time.h>

void mark_month(const struct tm *date, time_t now) {
  char half[6];
  if (date->tm_mon < 0 || date->tm_mon >= 6) return;
  half[date->tm_mon] = 0;
  localtime(&now);
  half[date->tm_mon] = 0; // OPEN
}

void mark_month_after_ctime(const struct tm *date, time_t now) {
  char half[6];
  if (date->tm_mon < 0 || date->tm_mon >= 6) return;
  ctime(&now);
  half[date->tm_mon] = 0; // OPEN
}

// The library may not leave its results in a constant.
#include <signal.h>
#include <stdlib.h>
#include <time.h>

static const struct tm epoch = {.tm_mday = 1, .tm_year = 70};
static const sigset_t none;
static char *const nowhere = NULL;

static long seconds(const struct tm *date) {
  return mktime((struct tm *)date); // ERROR
}

static long seconds_of_own(struct tm *date) {
  return mktime(date); // SAFE
}

static int holds(const sigset_t *set) {
  return sigismember(set, SIGINT); // SAFE
}

int main(int argc, char **argv) {
  struct tm copy = epoch;
  switch (argc) {
    case 1: return seconds(&epoch);
    case 2: return seconds_of_own(&copy);
    case 3: return sigemptyset((sigset_t *)&none); // ERROR
    case 4: return strtol("1", (char **)&nowhere, 10); // ERROR
    default: return holds(&none);
  }
}

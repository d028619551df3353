#include <langinfo.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/time.h>
#include <unistd.h>

static void *work(void *argument) {
  *(int *)argument = 4;
  return NULL;
}

int main(int argc, char **argv) {
  char b[4];
  int at = 0;
  pthread_t thread;
  if (argc == 1) {
    if (pthread_create(&thread, NULL, work, &at)) return 1;
    pthread_join(thread, NULL);
    b[at] = 0; // OPEN
  } else if (argc == 2) {
    double loads[3], one;
    b[getloadavg(loads, 9) + 1 & 3] = 0; // SAFE
    getloadavg(&one, 2);                 // ERROR
  } else if (argc == 3) {
    struct timeval both[2] = {0};
    utimes(argv[1], both);     // SAFE
    utimes(argv[1], both + 1); // ERROR
  } else if (argc == 4) {
    b[0] = strlen(nl_langinfo(CODESET));              // SAFE
    b[1] = strlen(nl_langinfo(_NL_TIME_WEEK_1STDAY)); // UNPROVED
  } else {
    fd_set ready = {0};
    sigset_t mask = {0};
    if (isnan(NAN) || isinf(INFINITY) || HUGE_VAL > pathconf(argv[1], 0)) fork();
    pselect(argc & 7, &ready, NULL, NULL, NULL, NULL); // SAFE
    b[at] = 0;                                         // SAFE
    pselect(1, &ready, NULL, NULL, NULL, &mask);
    b[at] = 0; // OPEN
  }
  return 0;
}

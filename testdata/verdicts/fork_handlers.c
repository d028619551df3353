#include <pthread.h>
#include <unistd.h>

static int at;

static void in_child(void) { at = 4; }

int main(void) {
  char b[4];
  pthread_atfork(NULL, NULL, in_child);
  at = 0;
  fork();
  b[at] = 0; // OPEN
  return 0;
}

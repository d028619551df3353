// The body runs even if its caller has another struct in mind.
#include <string.h>

struct small { char text[8]; };
struct large { char text[8], more[32]; };
static char b[4];

static void take();
static void take_by_pointer(struct large given) {
  b[strlen(given.more)] = 0; // OPEN
}
static struct small give(void) { return (struct small){""}; }

int main(int argc, char **argv) {
  struct small s = {""};
  void (*taker)(struct small) = (void (*)(struct small))take_by_pointer;
  struct large (*giver)(void) = (struct large(*)(void))give;
  if (argc == 1) take(s);
  if (argc == 2) taker(s);
  if (argc == 3) {
    struct large got = giver();
    b[strlen(got.more)] = 0; // OPEN
  }
  return 0;
}

static void take(given) struct large given; {
  b[given.more[0]] = 0; // OPEN
}

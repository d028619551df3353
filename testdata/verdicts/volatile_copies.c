// A handler may change a volatile object at any time, so nothing is known of a copy of it.
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

struct state { int index, at[4]; char text[4]; };
struct one { volatile int index; };
struct many { struct one each[4]; };

static volatile struct state shared;
static struct many nested;
static volatile sig_atomic_t rung;

static void ring(int number) {
  shared.index = shared.at[1] = nested.each[1].index = 4;
  shared.text[0] = shared.text[1] = shared.text[2] = shared.text[3] = 'x';
  rung = 1;
}

int main(int argc, char **argv) {
  char table[4];
  signal(SIGALRM, ring);
  alarm(1);
  shared.index = shared.text[0] = 0;
  for (int i = 0; i < 4; i++) shared.at[i] = nested.each[i].index = 0;
  while (!rung) {}
  struct state copy = shared;
  struct many other = nested;
  if (argc == 1) table[copy.index] = 0; // OPEN
  if (argc == 2) table[copy.at[argc - 1]] = 0; // OPEN
  if (argc == 3) puts(copy.text); // OPEN
  if (argc == 4) table[*(int *)&other.each[argc - 3]] = 0; // OPEN
}

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void change(char **words);
char *elsewhere(void);

static int from_outside(int i) {
  char *words[] = {"one", "two"}, *others[2];
  int sum = words[i & 1][3]; // SAFE
  words[i & 1] = elsewhere();
  for (int k = 0; k < 2; k++) others[k] = elsewhere();
  if (i > 9) return *others[i & 1]; // UNPROVED
  return sum + *words[i >> 1 & 1];  // UNPROVED
}

static char *whole_file(int fd) {
  struct stat facts;
  int failed = fstat(fd, &facts);
  char line[16];
  if (facts.st_size > 15) return 0;
  if (failed) line[facts.st_size] = 0; // OPEN
  else line[facts.st_size] = 0;        // SAFE
  return strdup("");
}

int main(int argc, char **argv) {
  if (argc < 2) return 1;
  if (!strcmp(argv[1], "-n")) return from_outside(argc); // SAFE
  if (argc == 2) return !whole_file(0);
  execvp(argv[1], argv + 1);            // UNPROVED
  if (argc == 3) return *argv[2];       // SAFE
  change(argv);
  return *argv[1]; // UNPROVED
}

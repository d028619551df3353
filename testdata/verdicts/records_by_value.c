#include <stdio.h>
#include <string.h>

struct person { char name[10]; int age; };

static struct person named(const char *name, size_t most) {
  struct person made = {"", 0};
  strncpy(made.name, name, most);
  return made;
}

int main(int argc, char **argv) {
  struct person all[5], full[5];
  int count = 0;
  for (; count < argc && count < 5; count++) {
    all[count] = named(argv[count], 9);
    full[count] = named(argv[count], 10);
  }
  for (int i = 0; i < count; i++) puts(all[i].name); // SAFE
  for (int i = 0; i < count; i++) puts(full[i].name); // OPEN
}

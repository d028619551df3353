#include <stddef.h>
#include <string.h>

#define container_of(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))

struct user { int id; char name[8]; int index; };
struct first { char key[8]; int id; };

static int id_of(char *key) {
  return container_of(key, struct first, key)->id; // UNPROVED
}

static void move_on(char *name) {
  container_of(name, struct user, name)->index = 4; // UNPROVED
}

int main(int argc, char **argv) {
  char b[4];
  struct user user = {1, "a", 0};
  struct first first = {"a", 1};
  if (argc == 2) strcpy(user.name, "12345678"); // ERROR
  if (argc == 3) return id_of(first.key);
  if (argc == 4) return container_of(&user.index, struct user, index)->id; // SAFE
  move_on(user.name);
  b[user.index] = 0; // OPEN
}

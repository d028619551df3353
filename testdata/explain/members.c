#include <string.h>
struct user { char name[8]; int uses; };
int main(void) {
  struct user one = {"ann", 1};
  return strlen(one.name);
}

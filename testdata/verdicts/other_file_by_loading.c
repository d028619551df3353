#include <dlfcn.h>

int count = 1;
static char b[4];

void put(int i) {
  b[i] = 0; // UNPROVED
}

int main(void) {
  dlopen("./plugin.so", RTLD_NOW);
  b[count] = 0; // UNPROVED
}

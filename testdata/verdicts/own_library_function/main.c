#include <stdio.h>

int main(void) {
  puts("text"); // ASSUMES own puts frees nothing
}

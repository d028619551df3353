#include <sys/ioctl.h>

int __wrap_ioctl(int fd, unsigned long request, ...) { return 0; }

int main(void) {
  char modes[1];
  return ioctl(0, TCGETS, modes); // UNPROVED
}

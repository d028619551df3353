#include <fcntl.h>
#include <sys/ioctl.h>

int main(int argc, char **argv) {
  char b[4];
  struct winsize size = {1, 1};
  int waiting = 0;
  short half;
  if (argc == 1) {
    ioctl(1, TIOCSWINSZ, &size); // SAFE
    b[size.ws_col] = 0;          // SAFE
    ioctl(1, TIOCGWINSZ, &size); // SAFE
    b[size.ws_col] = 0;          // OPEN
  } else if (argc == 2) {
    ioctl(0, FIONREAD, &waiting); // SAFE
    b[waiting] = 0;               // OPEN
  } else if (argc == 3) {
    ioctl(0, FIONREAD, &half); // ERROR
  } else if (argc == 4) {
    ioctl(0, TIOCGWINSZ, &waiting); // ERROR
  } else if (argc == 5) {
    int kept = 0;
    ioctl(0, TIOCMGET, &kept); // UNPROVED
    kept = 0;
    b[0] = 0; // SAFE
    ioctl(0, TCFLSH, 2);
    b[kept] = 0; // UNPROVED
  } else if (argc == 6) {
    int kept = 0;
    ioctl(0, argv[1][0], &kept); // UNPROVED
    b[kept] = 0;                 // OPEN
  } else if (argc == 7) {
    int kept = 0;
    ioctl(0, FIONREAD, (long)&kept);
    b[kept] = 0; // OPEN
  } else if (argc == 8) {
    struct flock lock = {0};
    fcntl(0, F_GETLK, &lock); // UNPROVED
    lock.l_type = 1;
    fcntl(0, F_SETFL, fcntl(0, F_GETFL) | O_NONBLOCK); // SAFE
    b[lock.l_type] = 0;                                // SAFE
    fcntl(0, F_SETOWN, 1);                             // SAFE
    b[lock.l_type] = 0;                                // UNPROVED
  } else {
    struct flock lock = {0};
    fcntl(0, F_GETLK, &lock);
    b[lock.l_type] = 0; // UNPROVED
  }
  return 0;
}

#include <netdb.h>
#include <stddef.h>
#include <sys/select.h>

int main(int argc, char **argv) {
  char b[4];
  fd_set ready = {0};
  struct timeval wait = {1, 0};
  struct addrinfo *found = NULL, hints = {.ai_flags = AI_NUMERICHOST};
  if (argc == 1) {
    int count = select(argc, &ready, NULL, NULL, &wait); // SAFE
    if (count >= 0) b[count] = 0;                        // SAFE
    b[wait.tv_sec - 1] = 0;                              // OPEN
  } else if (argc == 2) {
    int most = FD_SETSIZE;
    select(most, NULL, &ready, NULL, NULL);     // SAFE
    select(most + 1, NULL, &ready, NULL, NULL); // ERROR
  } else if (argc == 3) {
    if (getaddrinfo(argv[1], NULL, &hints, &found)) return 1; // SAFE
    b[0] = found->ai_next != NULL;                            // SAFE
    b[1] = found->ai_next->ai_family;                         // OPEN
  } else if (argc == 4) {
    getaddrinfo(argv[1], NULL, &hints, &found);
    b[0] = found->ai_family; // OPEN
  } else if (!getaddrinfo(argv[1], NULL, &hints, &found)) {
    freeaddrinfo(found);
    b[0] = found->ai_family; // OPEN
  }
  return 0;
}

#define _GNU_SOURCE
#include <netinet/in.h>
#include <stddef.h>
#include <sys/socket.h>

int main(int argc, char **argv) {
  char b[4];
  struct sockaddr_in peer = {0};
  struct sockaddr_storage any;
  socklen_t size = sizeof peer;
  if (argc == 1) {
    bind(3, (struct sockaddr *)&peer, size);          // SAFE
    b[peer.sin_port] = 0;                             // SAFE
    connect(3, (struct sockaddr *)&peer, sizeof any); // ERROR
  } else if (argc == 2) {
    accept(3, NULL, NULL);                      // SAFE
    accept(3, (struct sockaddr *)&peer, &size); // SAFE
    b[peer.sin_port] = 0;                       // OPEN
  } else if (argc == 3) {
    accept(3, (struct sockaddr *)&peer, &size);
    accept(3, (struct sockaddr *)&peer, &size); // UNPROVED
  } else if (argc == 4) {
    size = sizeof any;
    accept(3, (struct sockaddr *)&peer, &size); // ERROR
  } else if (argc == 5) {
    size = sizeof any;
    long got = recvfrom(3, b, 3, 0, (struct sockaddr *)&any, &size); // SAFE
    if (got < 0) return 1;
    b[got] = 0;                                          // SAFE
    sendto(3, b, got, 0, (struct sockaddr *)&any, size); // SAFE
  } else if (argc == 6) {
    long got = recvfrom(3, b, 3, MSG_TRUNC, NULL, NULL); // SAFE
    if (got >= 0) b[got] = 0;                            // OPEN
  } else if (argc == 7) {
    accept(3, (struct sockaddr *)&peer, NULL); // ERROR
  } else {
    struct sockaddr other = {0};
    __SOCKADDR_ARG wrapped = {&other};
    accept(3, wrapped, &size); // UNPROVED
    b[other.sa_family] = 0;    // OPEN
  }
  return 0;
}

// A variable-length array has its size when unknown code calls back.
#include <signal.h>

static unsigned char *bytes;

static void handle(int number) {
    unsigned char *starts[2], *start = bytes;
    start[0] = 1;
    starts[number & 1] = start;
    starts[0] = start;
    starts[1] = start;
    start = starts[number & 1];
    start[100] = 1; // UNPROVED
}

int main(int argc, char **argv) {
    unsigned char room[argc + 1];
    bytes = room;
    signal(SIGUSR1, handle);
    raise(SIGUSR1);
}

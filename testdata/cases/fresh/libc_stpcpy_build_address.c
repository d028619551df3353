// Builds a mail address from a user and a domain.
// args: postmaster lists.example
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    char address[24];

    if (argc != 3)
        return 2;
#ifdef FLAW
    if (strlen(argv[1]) + strlen(argv[2]) + 1 > sizeof address)
#else
    if (strlen(argv[1]) + strlen(argv[2]) + 2 > sizeof address)
#endif
        return 1;
    char *end = stpcpy(address, argv[1]);
    *end++ = '@';
    strcpy(end, argv[2]); // FAILS
    puts(address);
    return 0;
}

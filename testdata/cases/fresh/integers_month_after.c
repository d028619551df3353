// Names the month that lies a number of months from January.
// args: -5
#include <stdio.h>
#include <stdlib.h>

static const char names[12][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                  "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};

int main(int argc, char **argv) {
    if (argc < 2)
        return 2;
    long months = strtol(argv[1], NULL, 10);
#ifdef FLAW
    long index = months % 12;
#else
    long index = (months % 12 + 12) % 12;
#endif
    puts(names[index]); // FAILS
    return 0;
}

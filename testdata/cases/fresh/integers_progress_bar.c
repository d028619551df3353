// Draws a progress bar for a percentage.
// args: 100
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CELLS 20

int main(int argc, char **argv) {
    char bar[CELLS + 1];
    long percent = argc > 1 ? strtol(argv[1], NULL, 10) : 0;

    if (percent < 0)
        percent = 0;
    if (percent > 100)
        percent = 100;
#ifdef FLAW
    int filled = (int)(percent * CELLS / 100) + 1;
#else
    int filled = (int)((percent * CELLS + 99) / 100);
#endif
    memset(bar, '#', filled);
    memset(bar + filled, '.', CELLS - filled); // FAILS
    bar[CELLS] = '\0';
    printf("[%s] %ld%%\n", bar, percent);
    return 0;
}

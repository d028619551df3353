// Keeps the smallest bytes of its input in order, shifting the larger ones up.
// stdin: zyxwvutsrq
#include <stdio.h>

#define KEEP 8

int main(void) {
    unsigned char best[KEEP];
    int count = 0, c;

    while ((c = getchar()) != EOF) {
        if (count == KEEP && c >= best[KEEP - 1])
            continue;
#ifdef FLAW
        int at = count;
#else
        int at = count < KEEP ? count : KEEP - 1;
#endif
        for (; at > 0 && best[at - 1] > c; at--)
            best[at] = best[at - 1]; // FAILS
        best[at] = (unsigned char)c;
        if (count < KEEP)
            count++;
    }
    fwrite(best, 1, (size_t)count, stdout);
    return 0;
}

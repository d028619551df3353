// Allocates blocks of the given size, and prints whether any of its memory is to have large pages.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    void **last = NULL;
    char line[512];
    int advised = 0;
    for (int i = 0; i < 20000; i++) {
        void **node = calloc(1, (size_t)atoi(argv[argc - 1]));
        if (!node) return 2;
        *node = last;
        last = node;
    }
    FILE *maps = fopen("/proc/self/smaps", "r");
    while (maps && fgets(line, sizeof line, maps)) advised |= !strncmp(line, "VmFlags:", 8) && strstr(line, " hg");
    puts(advised ? "large" : "small");
    return 0;
}

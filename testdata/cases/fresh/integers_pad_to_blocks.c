// Pads a message with dots to a whole number of eight-byte blocks.
// args: sixteen-letters!
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc < 2)
        return 2;
    size_t len = strlen(argv[1]);
#ifdef FLAW
    size_t size = (len + 7) & ~(size_t)7;
#else
    size_t size = (len + 8) & ~(size_t)7;
#endif
    char *block = malloc(size);
    if (block == NULL)
        return 1;
    memset(block, '.', size);
    memcpy(block, argv[1], len);
    block[len] = '$'; // FAILS
    fwrite(block, 1, size, stdout);
    free(block);
    return 0;
}

// Tells whether its input starts like a GIF image, and shows the version.
// args: GIF
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    char version[4];

    if (argc < 2)
        return 2;
    size_t size = strlen(argv[1]);
    char *data = malloc(size + 1);
    if (data == NULL)
        return 1;
    memcpy(data, argv[1], size + 1);
#ifdef FLAW
    if (size >= 3 && memcmp(data, "GIF", 3) == 0) {
#else
    if (size >= 6 && memcmp(data, "GIF", 3) == 0) {
#endif
        memcpy(version, data + 3, 3); // FAILS
        version[3] = '\0';
        printf("GIF version %s\n", version);
    } else {
        puts("not a GIF");
    }
    free(data);
    return 0;
}

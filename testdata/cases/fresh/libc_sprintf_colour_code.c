// Prints a colour in the notation of style sheets.
// args: 255 4096 16
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    char code[8];

    if (argc != 4)
        return 2;
    unsigned red = (unsigned)strtoul(argv[1], NULL, 10);
    unsigned green = (unsigned)strtoul(argv[2], NULL, 10);
    unsigned blue = (unsigned)strtoul(argv[3], NULL, 10);
#ifdef FLAW
    if (red > 255 || blue > 255)
#else
    if (red > 255 || green > 255 || blue > 255)
#endif
        return 1;
    sprintf(code, "#%02x%02x%02x", red, green, blue); // FAILS
    puts(code);
    return 0;
}

// Adds one to a decimal serial number, carrying leftwards.
// args: 9999
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    char serial[12];

    if (argc < 2)
        return 2;
    snprintf(serial, sizeof serial, "%s", argv[1]);
    int i = (int)strlen(serial) - 1;
#ifdef FLAW
    while (serial[i] == '9') // FAILS
#else
    while (i >= 0 && serial[i] == '9')
#endif
        serial[i--] = '0';
    if (i >= 0)
        serial[i]++;
    else
        putchar('1');
    puts(serial);
    return 0;
}

// Reads records that start with a length byte.
// stdin: \003abc\360rest
#include <stdio.h>
#include <string.h>

int main(void) {
    char payload[33];
    int c;

    while ((c = getchar()) != EOF) {
#ifdef FLAW
        signed char len = (signed char)c;
#else
        unsigned char len = (unsigned char)c;
#endif
        if (len > 32) {
            puts("record too long");
            return 1;
        }
        payload[len] = '\0'; // FAILS
        if (fread(payload, 1, len, stdin) != (size_t)len)
            return 1;
        puts(payload);
    }
    return 0;
}

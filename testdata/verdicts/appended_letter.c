// A letter changes the length only where it replaces the terminator.
#include <string.h>

int main(int argc, char **argv) {
    char small[3], text[8] = "ab", *p = text;
    if (argc == 1) {
        p[strlen(p) - 1] = 'x';
        strcpy(small, p); // SAFE
    } else {
        p[strlen(p)] = 'x';
        strcpy(small, p); // OPEN
    }
    return 0;
}

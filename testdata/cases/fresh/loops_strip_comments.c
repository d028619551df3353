// Removes the C comments from each line, in place.
// stdin: int a; /* open to the end of this line
#include <stdio.h>

int main(void) {
    char line[40];

    while (fgets(line, sizeof line, stdin)) {
        char *from = line, *to = line;
        while (*from) { // FAILS
            if (from[0] == '/' && from[1] == '*') {
                from += 2;
                while (*from && !(from[0] == '*' && from[1] == '/'))
                    from++;
#ifdef FLAW
                from += 2;
#else
                if (*from)
                    from += 2;
#endif
            } else {
                *to++ = *from++;
            }
        }
        *to = '\0';
        fputs(line, stdout);
    }
    return 0;
}

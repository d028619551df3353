// Remembers the longest line of its input.
// stdin: short\na longer line\nmid\n
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    char line[64];
    char *longest = NULL;

    while (fgets(line, sizeof line, stdin)) {
        char *copy = strdup(line);
        if (copy == NULL)
            break;
        if (longest == NULL || strlen(copy) > strlen(longest)) { // FAILS
            free(longest);
            longest = copy;
#ifdef FLAW
#else
            copy = NULL;
#endif
        }
        free(copy);
    }
    if (longest)
        fputs(longest, stdout);
    free(longest);
    return 0;
}

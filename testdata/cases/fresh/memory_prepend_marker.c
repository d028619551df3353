// Puts a reply marker before a subject, growing its block each time.
// args: lunch again
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int prepend(char **text, const char *prefix) {
    size_t old = strlen(*text), extra = strlen(prefix);
#ifdef FLAW
    char *grown = realloc(*text, old + extra);
#else
    char *grown = realloc(*text, old + extra + 1);
#endif
    if (grown == NULL)
        return -1;
    memmove(grown + extra, grown, old + 1); // FAILS
    memcpy(grown, prefix, extra);
    *text = grown;
    return 0;
}

int main(int argc, char **argv) {
    if (argc < 2)
        return 2;
    char *subject = strdup(argv[1]);
    if (subject == NULL)
        return 1;
    for (int i = 2; i < argc; i++)
        if (prepend(&subject, "Re: ") != 0)
            break;
    puts(subject);
    free(subject);
    return 0;
}

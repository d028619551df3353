// Quotes a word for the shell: one function gives the size, another writes.
// args: "''"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static size_t quoted_size(const char *word) {
#ifdef FLAW
    return 4 * strlen(word) + 2;
#else
    return 4 * strlen(word) + 3;
#endif
}

static void quote(char *out, const char *word) {
    *out++ = '\'';
    for (; *word; word++) {
        if (*word == '\'') {
            memcpy(out, "'\\''", 4);
            out += 4;
        } else {
            *out++ = *word;
        }
    }
    *out++ = '\'';
    *out = '\0'; // FAILS
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        char *quoted = malloc(quoted_size(argv[i]));
        if (!quoted)
            return 1;
        quote(quoted, argv[i]);
        puts(quoted);
        free(quoted);
    }
    return 0;
}

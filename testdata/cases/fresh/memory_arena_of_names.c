// Copies its arguments into an arena and prints each copy.
// args: alpha bravo charlie delta echo1 x
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct arena {
    char *base;
    size_t used, size;
};

static char *arena_copy(struct arena *a, const char *s) {
    size_t len = strlen(s);
#ifdef FLAW
    if (len > a->size)
#else
    if (len >= a->size - a->used)
#endif
        return NULL;
    char *copy = a->base + a->used;
    memcpy(copy, s, len + 1); // FAILS
    a->used += len + 1;
    return copy;
}

int main(int argc, char **argv) {
    struct arena names = {malloc(32), 0, 32};

    if (!names.base)
        return 1;
    for (int i = 1; i < argc; i++) {
        char *copy = arena_copy(&names, argv[i]);
        puts(copy ? copy : "(no room)");
    }
    free(names.base);
    return 0;
}

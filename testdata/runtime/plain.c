// Never instrumented: it changes pointers and frees blocks behind the runtime's back.
#include <stdlib.h>
#include <string.h>

void plain_replace(char **slot, size_t size) {
    free(*slot);
    *slot = calloc(1, size);
}

void plain_grow(char **slot, size_t size) { *slot = realloc(*slot, size); }

void plain_point(char **slot, char *to) { *slot = to; }

char *plain_text(void) { return strdup("made by plain code"); }

int plain_call(int (*back)(const char *, int)) {
    char own[32] = "a text that plain code owns";
    return back(own, 20);
}

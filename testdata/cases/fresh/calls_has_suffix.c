// Sorts file names into sources, headers and the rest.
// args: main.c x
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static bool ends_with(const char *s, const char *suffix) {
    size_t n = strlen(s), m = strlen(suffix);
#ifdef FLAW
    return strcmp(s + n - m, suffix) == 0; // FAILS
#else
    return n >= m && strcmp(s + n - m, suffix) == 0;
#endif
}

static const char *kind_of(const char *name) {
    if (ends_with(name, ".c") || ends_with(name, ".cpp"))
        return "source";
    return ends_with(name, ".h") ? "header" : "other";
}

int main(int argc, char **argv) {
    char name[32];

    for (int i = 1; i < argc; i++) {
        snprintf(name, sizeof name, "%s", argv[i]);
        printf("%s: %s\n", name, kind_of(name));
    }
    return 0;
}

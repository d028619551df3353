// The library's allocator is followed through pointers.
#include <stdlib.h>
#include <string.h>

static struct { void *(*make)(size_t); void *(*resize)(void *, size_t); void (*drop)(void *); } hooks = {malloc, realloc, free};

int main(int argc, char **argv) {
    char local[4], *text = hooks.make(4), *longer;
    if (!text) return 1;
    strcpy(text, "abc"); // SAFE
    if (argc == 2) strcpy(text, "abcd"); // ERROR
    longer = hooks.resize(text, 8); // SAFE
    if (!longer) return 1;
    strcat(longer, "defg"); // SAFE
    if (argc == 3) *text = 0; // ERROR
    if (argc == 4) hooks.drop(local); // OPEN
    if (argc == 5) ((void (*)(void *, int))hooks.drop)(local, 1); // OPEN
    if (argc > 1) return 0;
    hooks.drop(longer); // SAFE
    if (argv[0][0] == 'x') hooks.drop(longer); // OPEN
    else *longer = 0; // ERROR
    return 0;
}

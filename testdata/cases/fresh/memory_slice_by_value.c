// Takes the quotes off a word held as a pointer and a length.
// args: '"'
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *ptr;
    size_t len;
} slice;

static slice slice_of(const char *s) {
    slice whole = {s, strlen(s)};
    return whole;
}

static slice unquote(slice s) {
#ifdef FLAW
    if (s.len > 0 && s.ptr[0] == '"' && s.ptr[s.len - 1] == '"') {
#else
    if (s.len > 1 && s.ptr[0] == '"' && s.ptr[s.len - 1] == '"') {
#endif
        s.ptr++;
        s.len -= 2;
    }
    return s;
}

int main(int argc, char **argv) {
    char word[24];

    if (argc < 2)
        return 2;
    snprintf(word, sizeof word, "%s", argv[1]);
    slice bare = unquote(slice_of(word));
    for (size_t i = 0; i < bare.len; i++)
        putchar(bare.ptr[i]); // FAILS
    putchar('\n');
    return 0;
}

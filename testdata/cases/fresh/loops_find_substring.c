// Counts the occurrences of a pattern in a short text by direct comparison.
// args: abcabca abcabcaxx
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    char text[8];
    int count = 0;

    if (argc < 3 || strlen(argv[1]) >= sizeof text)
        return 2;
    strcpy(text, argv[1]);
    const char *pattern = argv[2];
    size_t n = strlen(text), m = strlen(pattern);
#ifdef FLAW
    for (size_t i = 0; i < n; i++) {
#else
    for (size_t i = 0; i + m <= n; i++) {
#endif
        size_t wrong = 0;
        for (size_t k = 0; k < m; k++)
            if (text[i + k] != pattern[k]) // FAILS
                wrong++;
        if (wrong == 0)
            count++;
    }
    printf("%d\n", count);
    return 0;
}

// Turns a camelCase name into snake_case.
// args: readTheNextLine
#include <ctype.h>
#include <stdio.h>

int main(int argc, char **argv) {
    char snake[16];
    size_t j = 0;

    if (argc < 2)
        return 2;
#ifdef FLAW
    for (const char *s = argv[1]; *s && j < sizeof snake; s++) {
#else
    for (const char *s = argv[1]; *s && j + 2 < sizeof snake; s++) {
#endif
        if (isupper((unsigned char)*s))
            snake[j++] = '_';
        snake[j++] = (char)tolower((unsigned char)*s);
    }
    snake[j] = '\0'; // FAILS
    puts(snake);
    return 0;
}

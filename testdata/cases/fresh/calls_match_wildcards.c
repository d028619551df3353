// Matches a name against a pattern with ? and *, by recursion.
// args: 'abc?' abc
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int match(const char *pattern, const char *name) {
    if (*pattern == '\0')
        return *name == '\0'; // FAILS
    if (*pattern == '*')
        return match(pattern + 1, name) || (*name != '\0' && match(pattern, name + 1));
#ifdef FLAW
    if (*pattern == '?' || *pattern == *name)
#else
    if (*name != '\0' && (*pattern == '?' || *pattern == *name))
#endif
        return match(pattern + 1, name + 1);
    return 0;
}

int main(int argc, char **argv) {
    if (argc != 3 || strlen(argv[1]) > 12)
        return 2;
    char *name = strdup(argv[2]);
    if (name == NULL)
        return 1;
    puts(match(argv[1], name) ? "match" : "no match");
    free(name);
    return 0;
}

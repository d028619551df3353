// Prints the fields of a record, taken one by one through a cursor.
// args: 'root;0;superuser'
#include <stdio.h>

static int next_field(const char **cursor, char *out, size_t size) {
    const char *p = *cursor;
    size_t n = 0;

    if (*p == '\0')
        return 0;
    for (; *p != '\0' && *p != ';'; p++)
#ifdef FLAW
        if (n < size)
#else
        if (n + 1 < size)
#endif
            out[n++] = *p;
    out[n] = '\0'; // FAILS
    *cursor = *p == ';' ? p + 1 : p;
    return 1;
}

int main(int argc, char **argv) {
    char field[8];

    if (argc < 2)
        return 2;
    const char *cursor = argv[1];
    while (next_field(&cursor, field, sizeof field))
        printf("<%s>\n", field);
    return 0;
}

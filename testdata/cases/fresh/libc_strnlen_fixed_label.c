// Keeps a volume label in a fixed field with no terminator, and prints it.
// args: BACKUP-DISK-2
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    char field[11];
    char shown[12];

    strncpy(field, argc > 1 ? argv[1] : "NO NAME", sizeof field);
#ifdef FLAW
    size_t len = strlen(field); // FAILS
#else
    size_t len = strnlen(field, sizeof field);
#endif
    memcpy(shown, field, len);
    shown[len] = '\0';
    printf("label: %s\n", shown);
    return 0;
}

// Merges two sorted words into one.
// args: acegik bdfhjl
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    char merged[12];

    if (argc < 3)
        return 2;
    const char *a = argv[1], *b = argv[2];
    size_t na = strlen(a), nb = strlen(b), i = 0, j = 0, k = 0;
#ifdef FLAW
    if (na >= sizeof merged || nb >= sizeof merged)
#else
    if (na + nb >= sizeof merged)
#endif
        return 1;
    while (i < na && j < nb)
        merged[k++] = a[i] <= b[j] ? a[i++] : b[j++];
    while (i < na)
        merged[k++] = a[i++];
    while (j < nb)
        merged[k++] = b[j++];
    merged[k] = '\0'; // FAILS
    puts(merged);
    return 0;
}

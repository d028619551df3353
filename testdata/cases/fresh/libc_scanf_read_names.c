// Reads pairs of a first name and a surname, and prints them surname first.
// stdin: Ada King\nMaximiliana Featherstone\n
#include <stdio.h>
#include <string.h>

int main(void) {
    char first[12], last[12];
#ifdef FLAW
    char entry[sizeof first + sizeof last - 1];
#else
    char entry[sizeof first + sizeof last + 1];
#endif

    while (scanf("%11s %11s", first, last) == 2) {
        strcpy(entry, last);
        strcat(entry, ", ");
        strcat(entry, first); // FAILS
        puts(entry);
    }
    return 0;
}

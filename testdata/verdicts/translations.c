// A translated format converts what its original does, and may have any length.
#include <error.h>
#include <libintl.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    char raw[2] = {'a', 'b'}, line[32];
    printf(gettext("usage: %s\n"), argv[0]); // SAFE
    puts(gettext("done")); // SAFE
    if (argc == 2) printf(gettext("got %s\n"), raw); // OPEN
    if (argc == 3) sprintf(line, gettext("%d files"), argc); // UNPROVED
    if (argc == 4) strcpy(line, gettext("yes")); // WARNING
    if (argc == 5) *gettext("yes") = 'Y'; // OPEN
    if (argc > 31) error(1, 0, gettext("%s: too many"), argv[0]); // SAFE
    line[argc] = 0; // SAFE
    if (argc > 1) error(0, 0, "going on");
    raw[argc] = 0; // WARNING
    return 0;
}

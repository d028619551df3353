// Pointers that the library finds in memory, or keeps between calls.
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

static void begin_in_local(void) {
    char words[8] = "a b";
    strtok(words, " ");
}

int main(int argc, char **argv) {
    char text[8] = "a,b", open[2] = {'a', 'b'}, *rest, *line;
    wchar_t wide[8] = L"ab";
    size_t size = 100;
    switch (rand()) {
    case 0:
        if (!(line = strdup("a b"))) return 1;
        strtok(line, " ");
        strtok(NULL, " "); // SAFE
        free(line);        // SAFE
        strtok(NULL, " "); // ERROR
        break;
    case 1:
        begin_in_local();
        strtok(NULL, " "); // OPEN
        break;
    case 2:
        rest = open;
        strsep(&rest, ","); // ERROR
        break;
    case 3:
        rest = "a,b";
        strsep(&rest, ","); // ERROR
        break;
    case 4:
        line = text;
        getline(&line, &size, stdin); // ERROR
        break;
    case 5:
        *strerror(1) = 0; // ERROR
        break;
    case 6:
        wcsncpy(wide, wide + 1, 2); // ERROR
        break;
    case 7:
        wcsncat(wide, wide, 2); // ERROR
        break;
    case 8:
        memccpy(text, text + 1, 0, 4); // ERROR
        break;
    case 9:
        for (int letter; (letter = getopt(argc, argv, "n:o:p::v")) != -1;) { // SAFE
            if (letter == 'n' && strlen(optarg) < sizeof text) strcpy(text, optarg); // SAFE
            if (letter == 'o') strcpy(text, optarg); // OPEN
            if (letter == 'p') puts(optarg);         // OPEN
            if (letter == 'v') puts(optarg);         // OPEN
        }
        for (int i = optind; i < argc; i++) puts(argv[i]); // SAFE
        puts(argv[optind]);                                // OPEN
        break;
    case 10: {
        char name[] = "fileXXXXXX";
        if (name[9] == 'X' && mkstemp(name) >= 0 && name[9] != 'X') {
            text[8] = 0; // OPEN
        }
        break;
    }
    }
    return 0;
}

// Builds a status line from a table of reason phrases.
// args: 418
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *reason(long code) {
    switch (code) {
    case 200:
        return "OK";
    case 404:
        return "Not Found";
    case 500:
        return "Internal Server Error";
    default:
#ifdef FLAW
        return NULL;
#else
        return "Unknown";
#endif
    }
}

static void status_line(char *line, long code) {
    strcpy(line, "HTTP/1.1 ");
    strcat(line, reason(code)); // FAILS
}

int main(int argc, char **argv) {
    char line[32];

    status_line(line, argc > 1 ? strtol(argv[1], NULL, 10) : 200);
    puts(line);
    return 0;
}

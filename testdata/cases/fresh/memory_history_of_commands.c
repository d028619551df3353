// Keeps the last few commands in an array of records.
// args: ls cd pwd make test
#include <stdio.h>
#include <string.h>

#define SLOTS 4

struct entry {
    int number;
    char command[20];
};

static struct entry history[SLOTS];

int main(int argc, char **argv) {
    int next = 0;

    for (int i = 1; i < argc; i++) {
        struct entry *e = &history[next];
        e->number = i; // FAILS
        snprintf(e->command, sizeof e->command, "%s", argv[i]);
#ifdef FLAW
        next = next < SLOTS ? next + 1 : 0;
#else
        next = (next + 1) % SLOTS;
#endif
    }
    for (int i = 0; i < SLOTS; i++)
        if (history[i].number != 0)
            printf("%d %s\n", history[i].number, history[i].command);
    return 0;
}

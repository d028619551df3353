/* Linked plain into each generated program: runs it once for each input, and is its unknown code. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char *kept;

void show(int line, long value) { dprintf(STDERR_FILENO, "\nprobe %d %ld\n", line, value); }

void outside_write(char *s, int c) { s[1] = (char)c; }
char *outside_same(char *s) { return s; }
void outside_keep(char *s) { kept = s; }
void outside_poke(int c) { if (kept) kept[0] = (char)c; }
void outside_call(void (*f)(void)) { f(); }
void outside_set(int *n, int value) { *n = value; }

int __real_main(int, char **);

/* Each input is four arguments. The last is also the first line of the standard input. */
int __wrap_main(int argc, char **argv) {
    for (int at = 1; at + 4 <= argc; at += 4) {
        int status = 0, ends[2];
        if (fork() == 0) {
            char *words[] = {argv[0], argv[at], argv[at + 1], argv[at + 2], argv[at + 3], NULL};
            if (pipe(ends) || dup2(ends[0], STDIN_FILENO) < 0) _exit(2);
            dprintf(ends[1], "%s\n12 next", argv[at + 3]);
            close(ends[1]);
            alarm(10);
            exit(__real_main(5, words));
        }
        wait(&status);
        dprintf(STDERR_FILENO, "\nend of run %d\n", status);
    }
    return 0;
}

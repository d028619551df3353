// Code that cannot be followed may change all that it can reach, and call what it was given.
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct holder { char *text; };
void elsewhere(void *);
void call_later(void (*)(void));

int shared_index;
static int own_index, callback_index;
static volatile int shifting;
static jmp_buf resume;
static char table[4];

static void callback(void) { callback_index = 9; }
static void jump(void) { own_index = 9; longjmp(resume, 1); }
static int by_bad_index(const void *a, const void *b) { return ((const char *)a)[9] - *(const char *)b; } // OPEN

void exported(char *s, int i) {
    s[0] = 0; // UNPROVED
    table[i & 3] = 0; // SAFE
    table[i] = 0; // UNPROVED
}

int main(int argc, char **argv) {
    char given[4] = "a", private[4] = "b";
    struct holder holder = {given};
    switch (argc) {
    case 1:
        elsewhere(&holder); // UNPROVED
        puts(private); // SAFE
        puts(given); // UNPROVED
        break;
    case 2:
        elsewhere(NULL);
        table[own_index] = 0; // SAFE
        table[shared_index] = 0; // UNPROVED
        break;
    case 3:
        call_later(callback);
        table[callback_index] = 0; // OPEN
        break;
    case 4:
        shifting = 1;
        table[shifting] = 0; // UNPROVED
        break;
    case 5:
        if (setjmp(resume))
            table[own_index] = 0; // OPEN
        else
            jump();
        break;
    case 6: {
        int n = 1;
        __asm__("" : "+r"(n));
        table[n] = 0; // UNPROVED
        break;
    }
    case 7: {
        char *block = malloc(4);
        if (block) {
            elsewhere(block);
            block[0] = 0; // UNPROVED
        }
        break;
    }
    case 8: {
        char *(*copy)(char *, const char *) = strcpy;
        copy(given, argv[1]); // OPEN
        break;
    }
    case 9:
        qsort(private, 4, 1, by_bad_index);
        break;
    }
    return 0;
}

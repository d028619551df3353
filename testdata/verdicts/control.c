// Control flow and integer conversions that a careless reduction gets wrong.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct flags { unsigned small : 2; int wide : 5; };
struct span { int from, to; };
static char table[4];
static int counter;

static int bump(void) { return ++counter; }
static struct span make_span(int to) { return (struct span){0, to}; }
static int once(void) { static int calls; return calls += 3; }
static int down(int n) { int own = n; if (n > 0) down(n - 1); return own; }

static int first_of(int count, ...) {
    va_list list;
    va_start(list, count);
    int value = va_arg(list, int);
    va_end(list);
    return value;
}

int main(int argc, char **argv) {
    int i = 0;
    switch (argc) {
    case 1:
        i = 2;
        // fall through
    case 2:
        table[i + 1] = 0; // SAFE
        table[i + 2] = 0; // OPEN
        break;
    case 3:
        if (*argv[1]) {
            i = 7;
            goto inside;
        }
        for (i = 0; i < 4; i++) {
        inside:
            table[i] = 0; // OPEN
        }
        break;
    case 4:
        if (*argv[1] && bump() && bump())
            table[counter + 1] = 0; // SAFE
        table[counter - 1] = 0; // OPEN
        break;
    case 5:
        table[once()] = 0; // SAFE
        table[once()] = 0; // ERROR
        break;
    case 6: {
        unsigned char wraps = 255;
        table[++wraps] = 0; // SAFE
        table[strlen(argv[1]) % 4] = 0; // SAFE
        table[atoi(argv[1]) % 4] = 0; // OPEN
        break;
    }
    case 7: {
        struct flags f = {1, 3};
        table[f.small] = 0; // SAFE
        f.wide = atoi(argv[1]);
        table[f.wide] = 0; // OPEN
        break;
    }
    case 8:
        table[make_span(3).to] = 0; // SAFE
        table[make_span(4).to] = 0; // ERROR
        break;
    case 9:
        table[down(4)] = 0; // OPEN
        break;
    case 10:
        table[first_of(1, 4)] = 0; // OPEN
        break;
    case 11: {
        int count = 1 + (*argv[1] & 7);
        int numbers[count];
        count += 1;
        numbers[count - 2] = 0; // SAFE
        numbers[count - 1] = 0; // OPEN
        break;
    }
    case 12:
        do {
            if (++i == 2)
                continue;
        } while (i < 2);
        table[i + 1] = 0; // SAFE
        table[(int)(i * 2.5)] = 0; // OPEN
        break;
    case 13:
        sprintf(table, "%c%c", 0, 'x');
        table[strlen(table) - 2] = 0; // OPEN
        break;
    case 14:
        sprintf(table, "%d", *argv[1] & 127); // SAFE
        sprintf(table, "%d", *argv[1]); // OPEN
        break;
    }
    return 0;
}

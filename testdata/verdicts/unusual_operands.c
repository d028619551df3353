// Operands that are evaluated, or have a value, where that is easy to miss.
#include <stdio.h>
#include <string.h>

typedef int lanes __attribute__((vector_size(16)));
struct pair { int first, second; };
struct padded { char tag; int number; };

static struct pair shared;
static int reset(void) { return shared.first = 0; }
static int first_of(struct pair pair, int unused) { return pair.first; }

int main(int argc, char **argv) {
    char line[4];
    int one[1] = {1}, two[2] = {1, 2}, *p = one;
    switch (argc) {
    case 1: {
        struct pair read = {*p++, *p++}; // ERROR
        return read.second;
    }
    case 2: {
        p = two;
        struct pair read = {*p++, *p++}; // SAFE
        return read.second;
    }
    case 3: {
        int rows[2][argc], seen = *p;
        seen += sizeof rows[(p++, 0)];
        return *p + seen; // ERROR
    }
    case 4: {
        int rows[2][argc];
        return sizeof rows[p[3]]; // ERROR
    }
    case 5: {
        const char *empty = "";
        char sized[*empty ? 8 : 1];
        return sized[5] = 0; // OPEN
    }
    case 6: {
        int count = 8, *at = &count;
        char sized[*at];
        return sized[7] = 0; // SAFE
    }
    case 7: {
        char *made = (char *)0 + argc;
        if (made)
            line[argc] = 0; // OPEN
        break;
    }
    case 8: {
        struct pair *none = 0;
        p = &none[0].second; // ERROR
        return p ? *p : 0;
    }
    case 9: {
        union { struct padded value; char bytes[8]; } to, from;
        memset(&from, 'x', sizeof from);
        memset(&to, 'x', sizeof to);
        to.bytes[2] = 0;
        to.value = from.value;
        return strlen(to.bytes); // OPEN
    }
    case 10: {
        struct pair nine = {9, 9};
        int index = first_of(shared = nine, reset());
        return line[index] = 0; // ERROR
    }
    case 11: {
        lanes all = {0};
        all[argc - 8] = 1; // SAFE
        return all[argc]; // ERROR
    }
    case 12: {
        lanes all = {*p++, *p++}; // ERROR
        return all[1];
    }
    }
}

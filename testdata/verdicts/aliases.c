// Writes that reach a string or a number by another name.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

union word { char text[4]; int number; };
struct pair { char first[4]; char second[4]; };
static char *global;

static void lengthen(char *s) { s[2] = 'x'; }
static void lengthen_global(void) { global[2] = 'x'; }
static void set(int *n, int value) { *n = value; }

int main(int argc, char **argv) {
    char small[3], text[8] = "ab", table[4];
    switch (argc) {
    case 1:
        strcpy(small, text); // SAFE
        strcpy(text + 3, "yz");
        strcpy(small, text); // SAFE
        lengthen(text);
        strcpy(small, text); // OPEN
        break;
    case 2:
        global = text;
        text[3] = 0;
        lengthen_global();
        strcpy(small, text); // ERROR
        break;
    case 3: {
        union word w = {"ab"};
        puts(w.text); // SAFE
        w.number = 0x41414141;
        puts(w.text); // OPEN
        break;
    }
    case 4: {
        struct pair p = {"abc", "de"};
        strcpy(small, p.second); // SAFE
        memset(&p, 'x', sizeof p - 1);
        strcpy(small, p.second); // OPEN
        break;
    }
    case 5: {
        char *hidden = (char *)(uintptr_t)text;
        text[3] = 0;
        hidden[2] = 'x';
        strcpy(small, text); // OPEN
        break;
    }
    case 6: {
        int n = 1, m = 2, *either = *argv[1] ? &n : &m;
        set(either, 3);
        table[n] = 0; // SAFE
        set(either, 4);
        table[n] = 0; // OPEN
        break;
    }
    case 7: {
        int n = 1;
        ((unsigned char *)&n)[1] = 1;
        table[n] = 0; // OPEN
        break;
    }
    case 8: {
        char *from = text, *to;
        memcpy(&to, &from, sizeof to);
        text[3] = 0;
        to[2] = 'x';
        strcpy(small, text); // OPEN
        break;
    }
    case 9: {
        char *again = argv[argc - 8];
        if (strlen(argv[1]) == 2) {
            strcpy(small, argv[1]); // SAFE
            again[2] = 'x';
            strcpy(small, argv[1]); // OPEN
        }
        break;
    }
    case 10: {
        int sizes[8] = {0};
        int i = *argv[1] & 7, j = *argv[2] & 7;
        sizes[i] = atoi(argv[3]);
        if (sizes[i] >= 0 && sizes[i] < 4) {
            table[sizes[i]] = 0; // SAFE
            sizes[j] = 9;
            table[sizes[i]] = 0; // OPEN
        }
        break;
    }
    case 11: {
        int sizes[2] = {0, 3};
        sizes[*argv[1] & 1] = 3;
        table[sizes[*argv[2] & 1] - sizes[*argv[3] & 1]] = 0; // OPEN
        break;
    }
    case 12: {
        char rows[3][4] = {"a", "b", "c"};
        memcpy(rows[*argv[1] & 1], "wxyz", 4);
        puts(rows[*argv[2] & 1]); // OPEN
        break;
    }
    case 13: {
        struct pair a = {"abc", "def"}, b = {"", ""};
        b = a;
        puts(b.first); // SAFE
        strcpy(small, b.second); // ERROR
        break;
    }
    case 14: {
        char *slots[4];
        slots[0] = text;
        for (int i = 1; i < 3; i++)
            slots[i] = text;
        puts(slots[*argv[1] & 1]); // SAFE
        puts(slots[*argv[1] & 3]); // OPEN
        break;
    }
    }
    return table[0]; // SAFE
}

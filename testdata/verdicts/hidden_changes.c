// Values that change where the text shows no assignment to them.
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static char word[4] = "ab";
static char *before = word - 1;
static struct { volatile int value; } port;

static int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static void skip(va_list *list) { (void)va_arg(*list, int); }

static void print_second(const char *format, ...) {
    char text[3];
    va_list list;
    va_start(list, format);
    skip(&list);
    vsprintf(text, format, list); // OPEN
    va_end(list);
}

int main(int argc, char **argv) {
    char pair[2], text[40];
    int n = 0;
    switch (argc) {
    case 1: {
        int *error = &errno;
        *error = 0;
        strtol(argv[0], NULL, 10);
        pair[*error] = 0; // OPEN
        break;
    }
    case 2: {
        time_t january = 0, april = 9999999;
        struct tm *date = gmtime(&january);
        if (!date || date->tm_mon != 0) break;
        gmtime(&april);
        pair[date->tm_mon] = 0; // OPEN
        break;
    }
    case 3: {
        int rows[2][2];
        rows[0][0] = rows[0][1] = 9;
        for (int i = 0; i < 2; i++) rows[1][i] = 1;
        qsort(rows, 2, sizeof rows[0], compare);
        pair[rows[1][getchar() & 1]] = 0; // OPEN
        break;
    }
    case 4: {
        int shown = 0;
        void *read;
        sprintf(text, "%p", (void *)&shown);
        if (sscanf(text, "%p", &read) != 1) break;
        *(int *)read = 5;
        pair[shown] = 0; // OPEN
        break;
    }
    case 5:
        print_second("%d", 1, 12345);
        break;
    case 6: {
        int left = 5, copies[4] = {[0 ... 3] = left--};
        pair[left] = 0; // ERROR
        break;
    }
    case 7:
        return strlen(before); // OPEN
    case 8: {
        port.value = 0;
        __typeof__(port) copy = port;
        pair[*(int *)&copy] = 0; // OPEN
        break;
    }
    case 9:
        sprintf(text + 30, "%ld", -1); // OPEN
        break;
    case 10:
        __asm__ volatile("" : : "r"(pair) : "memory"); // UNPROVED
        break;
    }
}

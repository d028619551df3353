// Each flaw is seen only if a buffer gets to it through functions that have no other open check.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct holder { int tag; char name[4]; char *text; };
char replaced(const char *p);
static const char *wanted;

static int is(const char *name) { return !strcmp(wanted, name); }

static char *same(char *p) { return p; }
static char *chosen(char *p, char *q, int first) { return first ? same(p) : same(q) + 1; }
char *exported(char *p) { return p; }
static char *taken(char *p) { return p; }
static char *name_of(struct holder *h) { return h->name; }
static void keep(struct holder *h, char *p) { h->text = p; }
static struct holder wrapped(char *p) { return (struct holder){0, "", p}; }
static void advance(char **at) { ++*at; }
static char *local(void) { char mine[4] = "abc"; return same(mine); }

static char inner(char *unused, char *p, int i) { return unused ? p[i] : 0; } // FAILS argument bounds
static char outer(char *p, char *unused, int i) { return inner(unused, p, i); }
static char ignored(char *p, int i) { return p ? 0 : (char)i; }
static char pointed(char *p, int i) { return p[i]; } // FAILS shadowed bounds
static char shadowing(char *p, int i) {
    char first = ignored(p, i), (*ignored)(char *, int) = pointed;
    return first + ignored(p, i);
}

static char extra(int i, ...) {
    va_list list;
    va_start(list, i);
    char *p = va_arg(list, char *);
    va_end(list);
    return p[i]; // FAILS extra bounds
}
static char spread(char *p, int i) { return extra(i, p); }

static char in_literal(char *p, int i) {
    char **list = (char *[]){p};
    return (*list)[i]; // FAILS literal bounds
}

static char lending(char *p, int i) {
    advance(&p);
    return p[i]; // FAILS lent bounds
}

static size_t measured(char *p) { return strlen(p); } // FAILS shadow terminator
static int printed(char *p, const char *format) { return printf(format, p); } // FAILS format terminator
static int tag_of(struct holder *h) { return h->tag; } // FAILS null null

__attribute__((weak)) char replaced(const char *p) { return !p; }
static char replacing(char *p) { return replaced(p); }
char from_elsewhere(char *p);

int main(int argc, char **argv) {
    char four[4] = {1, 2, 3, 4}, *(*volatile through)(char *) = taken;
    struct holder holder = {0};
    int sum = 0, past = argc + 2;
    wanted = argv[1];
    if (is("argument")) sum = outer(four, four, past);
    if (is("result")) sum = chosen(four, four, 0)[past - 1]; // FAILS result bounds
    if (is("pointer")) sum = through(four)[past]; // FAILS pointer bounds
    if (is("member")) sum = name_of(&holder)[past]; // FAILS member bounds
    keep(&holder, four);
    if (is("stored")) sum = holder.text[past]; // FAILS stored bounds
    if (is("struct")) sum = wrapped(four).text[past]; // FAILS struct bounds
    if (is("scope")) sum = *local(); // FAILS scope lifetime
    if (is("shadowed")) sum = shadowing(four, past);
    if (is("extra")) sum = spread(four, past);
    if (is("literal")) sum = in_literal(four, past);
    if (is("lent")) sum = lending(four, past - 1);
    if (is("shadow")) sum = (int)measured(four);
    if (is("format")) sum = printed(four, "%s");
    if (is("null")) sum = tag_of(argc > 2 ? &holder : NULL);
    if (is("replaced")) sum = replacing(four);
    if (is("exported")) sum = from_elsewhere(four);
    return sum;
}

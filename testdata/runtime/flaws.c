// One flaw for each argument. A comment FAILS gives the argument and the kind of check.
#define _GNU_SOURCE
#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void other_mark(char *p, int i);
char *other_buffer(void);
char *gets(char *);
extern char other_table[];

struct slice { char *at; int length; };
struct pair { char first[4], second[4]; };
struct flexible { int length; char text[]; };

static const char *names[] = {"one", "three"};
static char *global;
static const char *chosen;
static int four = 4;

static int is(const char *name) { return strcmp(chosen, name) == 0; }
static int get(const char *p, int i) {
    return p[i]; // FAILS function_pointer bounds
}
static struct slice same(struct slice s) { return s; }
static void keep_local(void) { char local[600] = ""; other_mark(global = local, 0); }
static int by_text(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }

static int by_fifth(const void *a, const void *b) {
    return (*(char *const *)a)[four] - (*(char *const *)b)[four]; // FAILS compared bounds
}

static int wild(char *small) {
    struct slice *fresh = malloc(sizeof *fresh);
    char *unset;
    if (is("unset")) return *unset; // FAILS unset lifetime
    if (is("fresh_pointer")) return fresh->at[0]; // FAILS fresh_pointer bounds
    if (is("fresh_freed")) free(fresh->at); // FAILS fresh_freed lifetime
    if (is("after_null")) return (int)strlen(strchr(small, ':') + 1); // FAILS after_null terminator
    return 0;
}

static int indirect(char *small) {
    void *(*allocate)(size_t) = malloc;
    void (*release)(void *) = free;
    const char *reading = four ? "%*d %4s" : "", *printing = four ? "%s %d" : "";
    char *words[] = {small, small}, *block = allocate(4);
    struct slice *literal = &(struct slice){small, 3}, held = {malloc(1 << 22), 0};
    struct flexible *flexible = malloc(sizeof *flexible + 4);
    if (is("hook")) block[four] = 1; // FAILS hook bounds
    if (is("extern")) other_table[four] = 1; // FAILS extern bounds
    if (is("in_literal")) literal->at[four] = 1; // FAILS in_literal bounds
    if (is("flexible")) flexible->text[3 - four] = 1; // FAILS flexible bounds
    if (is("made_scan")) return scanf(reading, small); // FAILS made_scan capacity
    if (is("displaced")) printf("%f %s", four, "four"); // FAILS displaced terminator
    if (is("made_print")) printf(printing, small); // FAILS made_print terminator
    if (is("compared")) qsort(words, 2, sizeof *words, by_fifth);
    free(held.at);
    if (is("large_freed")) return *held.at; // FAILS large_freed lifetime
    held.at = block;
    release(block);
    if (is("hook_freed")) return *held.at; // FAILS hook_freed lifetime
    if (is("literal_scope")) {
        if (four) { block = (char[]){1, 2}; }
        return *block; // FAILS literal_scope lifetime
    }
    if (is("literal_test")) {
        if ((block = (char[]){1, 2})[0]) *block = 0;
        return *block; // FAILS literal_test lifetime
    }
    if (is("in_turn")) {
        char *last = small + 3;
        char both[2] = {*last++, *last++}; // FAILS in_turn bounds
    }
    return 0;
}

static int last_of(int i, ...) {
    va_list list;
    va_start(list, i);
    int c = va_arg(list, char *)[i]; // FAILS extra_argument bounds
    va_end(list);
    return c;
}

static void say(const char *format, ...) {
    va_list list;
    va_start(list, format);
    vprintf(format, list); // FAILS printed_list terminator
    va_end(list);
}

int main(int argc, char **argv) {
    char small[4] = "abc", unterminated[2] = {'a', 'b'}, *p = small, *block = malloc(4), *end;
    struct slice slice = {small, 3}, copy, *slices = malloc(sizeof slice);
    struct pair pair;
    int (*function)(const char *, int) = get;
    const char *literal = "text";
    chosen = argv[argc - 1];
    wild(small);
    indirect(small);
    if (is("other_file")) other_mark(small, four);
    if (is("returned")) other_buffer()[four] = 1; // FAILS returned bounds
    if (is("function_pointer")) function(small, four);
    if (is("extra_argument")) last_of(four, small);
    if (is("printed_list")) say("%d %s", 1, unterminated);
    if (is("assigned")) copy = slice, copy.at[four] = 1; // FAILS assigned bounds
    if (is("by_value")) same(slice).at[four] = 1; // FAILS by_value bounds
    if (is("chained")) *slices = copy = slice, slices->at[four] = 1; // FAILS chained bounds
    if (is("chosen")) copy = four ? same(slice) : *slices, copy.at[four] = 1; // FAILS chosen bounds
    if (is("fallback")) (global ?: p)[four] = 1; // FAILS fallback bounds
    if (is("path")) return realpath("/", NULL)[four]; // FAILS path bounds
    memcpy(slices, &slice, sizeof slice);
    if (is("copied")) slices->at[four] = 1; // FAILS copied bounds
    slices = realloc(slices, 9000);
    if (is("reallocated")) slices->at[four] = 1; // FAILS reallocated bounds
    if (is("static")) return names[0][four]; // FAILS static bounds
    qsort(names, 2, sizeof *names, by_text);
    if (is("sorted")) return names[0][four]; // FAILS sorted bounds
    if (is("argument")) return argv[1][9]; // FAILS argument bounds
    if (is("environment")) return getenv("STRCLEAN_RESULTS")[5000]; // FAILS environment bounds
    if (is("member")) pair.first[four] = 1; // FAILS member bounds
    if (is("choice")) (argc > 1 ? small : block)[four] = 1; // FAILS choice bounds
    if (is("before")) p[3 - four] = 1; // FAILS before bounds
    if (is("moved")) p += four + 1; // FAILS moved arithmetic
    if (is("end_pointer")) return (int)strtol(small, &end, 10) + end[four]; // FAILS end_pointer bounds
    if (is("literal")) *(char *)literal = 'T'; // FAILS literal read-only
    if (is("overlap")) strcpy(small, small + 1); // FAILS overlap overlap
    if (is("fresh")) return (int)strlen(block); // FAILS fresh terminator
    if (is("fresh_array")) {
        char large[600];
        return (int)strlen(large + 599); // FAILS fresh_array terminator
    }
    if (is("scanf")) return scanf("%*d%s", small); // FAILS scanf capacity
    if (is("gets")) gets(small); // FAILS gets capacity
    if (is("negative")) memset(p, 0, (size_t)(3 - four)); // FAILS negative capacity
    if (is("null")) return *global; // FAILS null null
    if (is("assert")) assert(four == 5); // FAILS assert assert
    if (is("inner")) free(block + four / 4); // FAILS inner lifetime
    if (is("local")) keep_local(), *global = 1; // FAILS local lifetime
    if (is("scope")) {
        { char inner[2] = "a"; p = inner; }
        return *p; // FAILS scope lifetime
    }
    if (is("number_scope")) {
        { char letter = 'a'; p = &letter; *p = 'b'; }
        return *p; // FAILS number_scope lifetime
    }
    if (is("short_test")) {
        char *none = global;
        if (!four && *none) return 2;
        return *none; // FAILS short_test null
    }
    if (is("either_test")) {
        char *none = global;
        if (four || *none) return *none; // FAILS either_test null
    }
    if (is("mixed_test")) {
        char *none = global;
        while ((four || *none) && *none) {} // FAILS mixed_test null
    }
    if (is("other_arm")) {
        char *none = global;
        if (!four && *none) return 2;
        else if (*none) return 3; // FAILS other_arm null
    }
    int numbers[4], *number = numbers + four;
    if (is("moved_far")) number += 1L << (58 + four); // FAILS moved_far arithmetic
    if (is("moved_on")) number += four / 4; // FAILS moved_on arithmetic
    if (is("moved_back")) number -= four + 1; // FAILS moved_back arithmetic
    if (is("last_member")) {
        struct pair *pairs = calloc(2, sizeof *pairs), *first = &pairs[0];
        first->second[four] = 1; // FAILS last_member bounds
    }
    if (is("for_clause")) {
        for (char digits[2] = "0"; *digits < '3'; ++*digits) p = digits;
        return *p; // FAILS for_clause lifetime
    }
    if (is("statement_value")) {
        p = ({ char inner[2] = "a", *first = inner; first; });
        return *p; // FAILS statement_value lifetime
    }
    if (is("row")) {
        char grid[2][4] = {"ab", "cd"};
        return (*grid)[four]; // FAILS row bounds
    }
    if (is("split")) {
        char *rest = "a,b";
        strsep(&rest, ","); // FAILS split terminator
    }
    if (is("constant_rest")) {
        char *rest = "a,b";
        strtok_r(NULL, ",", &rest); // FAILS constant_rest lifetime
    }
    if (is("reached")) __builtin_unreachable(); // FAILS reached assert
    if (is("line")) {
        size_t size = 999;
        char *line = block;
        getline(&line, &size, stdin); // FAILS line capacity
    }
    if (is("old_line")) {
        size_t size = 2;
        char *line = calloc(size, 1), *old = line;
        getline(&line, &size, fmemopen("a longer line", 13, "r"));
        return *old; // FAILS old_line lifetime
    }
    if (is("token") || is("token_at")) {
        char *words = strdup("a b"), *rest;
        p = is("token") ? strtok(words, " ") : strtok_r(words, " ", &rest);
        free(words);
        if (is("token")) strtok(NULL, " "); // FAILS token lifetime
        strtok_r(NULL, " ", &rest); // FAILS token_at lifetime
    }
    global = block;
    free(block);
    if (is("freed")) return *global; // FAILS freed lifetime
    if (is("twice")) free(global); // FAILS twice lifetime
    for (int i = 0; is("repeated") && i < 3; i++) {
        pair.first[four] = 1; // FAILS repeated bounds
        pair.second[3 - four] = 1;
    }
    puts("done");
    return 0;
}

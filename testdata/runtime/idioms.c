// Clean C of many kinds, which must print the same when it is instrumented.
#define _GNU_SOURCE
#include <alloca.h>
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

void plain_replace(char **slot, size_t size);
void plain_grow(char **slot, size_t size);
void plain_point(char **slot, char *to);
char *plain_text(void);
int plain_call(int (*back)(const char *, int));

#define CHECK(x) ((x) ? 1 : 0)
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define SWAP(a, b) do { char t = (a); (a) = (b); (b) = t; } while (0)
#define CONTAINER_OF(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))

struct link { struct link *next; };
struct item { int id; struct link link; char name[8]; unsigned flag : 3; };
struct slice { const char *at; size_t length; };
struct flexible { int count; char text[]; };
struct trailing { int count; char text[1]; };
struct chunk { struct chunk *next; char bytes[8]; };

static int calls;
static int counted(int value) { calls++; return value; }
static int line_of(const char *unused, int line) { return unused ? line : 0; }

static void order(void) {
    char s[8] = "abc", d[8], *p = s, *q = d, *none = NULL;
    int i = 0, pAlloc = 3;
    while ((*q++ = *p++)) {}
    if (none && none[0]) puts("never");
    else if (s[counted(1)] == 'b' || s[counted(100)]) i = none ? *none : s[2];
    for (p = s, q = s + 2; p < q; p++, q--) {
        if (*p == 'z') continue;
        SWAP(*p, *q);
    }
    do d[i++ % 3]++; while (d[0] < 'c');
    printf("%s %s %d %d %d\n", s, d, MAX(s[0], s[1]), CHECK(s[pAlloc]), calls);
    printf("%d %d\n", __LINE__, s[line_of(s + 1,
                                          __LINE__) % 2] + line_of(d, __LINE__));
    i = (p = s + 1, p[1]);
    p = i ? p + 1 : d;
    printf("%c %c %c %s\n", i, *p, 1[s], i > 1 ? "many" : "one");
    i = s[0]
#ifdef NEVER
        + s[100]
#else
        + s[counted(1)]
#endif
        ;
    assert(i > 0 && s[0] != 0);
    printf("%d %d %d\n", i, isalpha((unsigned char)s[0]) != 0, __LINE__);
}

static int jumps(const char *text, int n) {
    int sum = 0;
    if (n > 2) goto inside;
    {
        const char *p = text;
        sum += *p;
    inside:
        p = text + 1;
        sum += p[n % 2];
    }
    switch (text[0]) {
    case 'a': sum += *(text + counted(1)); __attribute__((fallthrough));
    case 'b': { char local[4] = "xyz", *at = local; sum += at[1]; } break;
    default: return text[counted(0)];
    }
    return sum;
}

static int tables(int rows, int columns) {
    int grid[rows][columns], flat[2][3] = {{1, 2, 3}, {4, 5, 6}}, sum = 0;
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < columns; c++) grid[r][c] = r * c;
    for (int *p = &flat[0][0]; p < &flat[0][0] + 6; p++) sum += *p;
    int *literal = (int[]){7, 8, 9}, last = literal[2], (*row)[3] = flat + 1;
    char *scratch = alloca(4);
    scratch[3] = 1;
    return sum + grid[rows - 1][columns - 1] + last + (*row)[2] + scratch[3];
}

static struct slice tail(struct slice s) { return (struct slice){s.at + 1, s.length - 1}; }

static void structs(void) {
    struct item item = {1, {NULL}, "seven", 5}, copy, *self = malloc(sizeof *self);
    struct link *link = &item.link;
    struct flexible *flexible = malloc(sizeof *flexible + 6);
    struct trailing *trailing = malloc(sizeof *trailing + 20);
    struct chunk *chunk = malloc(sizeof *chunk + 100);
    if (!self || !flexible || !trailing || !chunk) exit(2);
    for (size_t i = 0; i < sizeof item; i++) ((char *)&copy)[i] = ((const char *)&item)[i];
    *self = copy;
    self->flag++;
    strcpy(flexible->text, "hello");
    strcpy(trailing->text, "longer than one");
    memset(chunk->bytes, 0, 108);
    char *back = (char *)((uintptr_t)item.name + 1);
    volatile char *changing = item.name;
    printf("%d %s %d %s %s %c %c\n", CONTAINER_OF(link, struct item, link)->id, self->name,
           self->flag, flexible->text, trailing->text, *back, changing[2]);
    printf("%c %zu\n", *tail(tail((struct slice){"word", 4})).at, (size_t)&((struct item *)0)->name[2]);
    free(self), free(flexible), free(trailing), free(chunk);
}

static int nth(const char *text, int n) { return text[n]; }

static void behind_our_back(void) {
    for (size_t size = 17; size <= 24; size++) {
        char *block = malloc(16), small[2] = "a", large[9] = "abcdefgh", *p = small;
        plain_replace(&block, size);
        block[size - 1] = 1;
        free(block);
        block = malloc(1);
        plain_grow(&block, size);
        block[size - 1] = 1;
        free(block);
        plain_point(&p, large);
        calls += p[7];
    }
    char *text = plain_text();
    printf("%s %c %c\n", text, nth("ab", 1), plain_call(nth));
    free(text);
}

static int by_text(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }

static size_t total(int count, ...) {
    size_t sum = 0;
    va_list list;
    va_start(list, count);
    while (count--) sum += strlen(va_arg(list, const char *));
    va_end(list);
    return sum;
}

static void library(void) {
    static const char *names[] = {"pear", "fig", "banana"};
    char text[] = "12,b,,cd", word[4], *rest = text, *end, *made;
    const char *format = calls ? "%s %5.2s %ld\n" : "";
    qsort(names, 3, sizeof *names, by_text);
    errno = EDOM;
    if (asprintf(&made, "%s", names[0]) < 0 || sscanf("7 abc", "%*d %s", word) != 1) exit(2);
    printf(format, made, word, strtol(text, &end, 10));
    printf("%c %zu %d\n", *end, total(2, names[1], text), errno == EDOM);
    for (char *token; (token = strsep(&rest, ","));) printf("[%s]", token);
    free(made);
}

static jmp_buf escape;
static volatile sig_atomic_t signalled;

static void dive(char *outer, int depth) {
    char own[4] = "abc";
    if (depth == 0) longjmp(escape, outer[2]);
    if (depth > 0) dive(own, depth - 1);
}

static void handler(int number) {
    char note[4] = "sig";
    signalled = nth(note, 2) + number;
}

static void *worker(void *argument) {
    long *sum = argument;
    for (int i = 0; i < 20000; i++) {
        char own[3] = "ab", **box = malloc(sizeof *box);
        if (!box || !(*box = calloc(1, 1 + (size_t)i % 40))) exit(2);
        *sum += nth(*box, i % 40) + nth(own, 1);
        free(*box);
        free(box);
    }
    return NULL;
}

static void leap(void) {
    char first[4] = "xyz", second[8] = "uvwxyz", *volatile p = first;
    if (!setjmp(escape)) {
        p = second;
        dive(p, 5);
    }
    printf("%c\n", p[5]);
}

static void control(void) {
    pthread_t threads[3];
    long sums[3] = {0};
    int status;
    signal(SIGUSR1, handler);
    raise(SIGUSR1);
    for (int i = 0; i < 3; i++) pthread_create(&threads[i], NULL, worker, &sums[i]);
    fflush(stdout);
    if (fork() == 0) _exit(worker(&sums[0]) == NULL ? 7 : 0);
    wait(&status);
    for (int i = 0; i < 3; i++) pthread_join(threads[i], NULL);
    printf("%d %d %ld\n", signalled, WEXITSTATUS(status), sums[0] + sums[2]);
}

static long link_offset(struct item *none) { return (char *)&none->link - (char *)none; }

static int taken(int *count) { return (*count)++; }

static void in_turn(void) {
    int all[] = {1, 2, 3, 4}, *p = all, count = 0;
    int stepped[] = {*++p, *++p, *p++, *p++};
    int counted[] = {count, taken(&count), all[count]};
    printf("%d %d %d %d\n", stepped[0], stepped[1], stepped[2], stepped[3]);
    printf("%d %d %d\n", counted[0], counted[1], counted[2]);
}

static int next_letter(const char **p) { return *(*p)++; }

static void results_dropped(const char *p, int count) {
    char *end;
    for (next_letter(&p); count < 2; count++, next_letter(&p)) next_letter(&p);
    count++, next_letter(&p), next_letter(&p), count++;
    count ? next_letter(&p) : next_letter(&p);
    ({ next_letter(&p); });
    count++, strtol(p, &end, 10);
    printf("%s %s %d\n", p, end, count);
}

static void copy_bytes(void *to, const void *from, size_t size) {
    for (size_t i = 0; i < size; i++) ((char *)to)[i] = ((const char *)from)[i];
}

// On a second call, the pointer has its value before it is set.
__attribute__((noinline)) static int set_by_bytes(const char *text) {
    const char *p;
    copy_bytes(&p, &text, sizeof p);
    return *p;
}

static void counts_in_turn(const char *text) {
    char *copy = strdup(text), room[strlen(copy) + 1];
    puts(strcpy(room, copy));
    free(copy);
}

static void not_evaluated(const struct link *none) {
    char text[4] = "abc", *at = text;
    int known = __builtin_object_size(at++, 0) > 0;
    known += __builtin_object_size(none->next, 2) > 0;
    known += __builtin_classify_type(at[known++]);
    printf("%s %d\n", at, known);
}

static void shifted_rows(int count) {
    char rows[4][4] = {"a", "b", "c", "d"};
    for (int gone = count; gone-- > 0;) memmove(rows[gone], rows[gone + 1], (3 - gone) * sizeof *rows);
    memmove(rows[1], rows, sizeof rows - sizeof rows[0]);
    printf("%s %s\n", rows[0], rows[3]);
}

int main(int argc, char **argv) {
    shifted_rows(4);
    not_evaluated(NULL);
    results_dropped("abcdefg12x", argc);
    for (int i = 0; i < 3; i++) putchar(set_by_bytes("a"));
    counts_in_turn("abc");
    in_turn();
    printf("%ld\n", link_offset(NULL));
    order();
    printf("%d %d %d\n", jumps("abc", 1), jumps("bcd", 3), tables(3, argc + 2));
    structs();
    behind_our_back();
    library();
    leap();
    control();
    return argv[argc] != NULL;
}

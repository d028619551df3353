// Clean C that is hard on bounds, lifetimes or added names, and must print the same when instrumented.
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <ucontext.h>

struct slice { char *a, *aAlloc, *top; int length; };
struct header { size_t length; char text[]; };
struct named { int id; char name[8]; int rank; };
struct chunk { struct chunk *next; char bytes[8]; };
struct counted { size_t length; unsigned users; char text[2]; };
struct entry { TAILQ_ENTRY(entry) link; char name[4]; };
struct __attribute__((packed)) packed { char c; char *p; short numbers[3]; };

static int last(const struct slice *s) { return s->a[s->length]; }
static char *same(char *p) { return p; }

static void names(struct slice *p, int choose) {
    char *top = p->top ? p->top : p->a, *block = malloc((size_t)p->length + 1), *either = choose ? top : block;
    char *end = top + strlen(top);
    block[p->length] = *either;
    top = malloc((size_t)(end - top) + 1);
    top[3] = p->aAlloc[0];
    printf("%c %c %c\n", block[p->length], top[3], p->a[0]);
    free(top);
    free(block);
}

static void headers(void) {
    struct header *header = malloc(sizeof *header + 6);
    char *text = header->text, *block = malloc(8 + 1024);
    struct chunk *chunk = (struct chunk *)(block + 8);
    struct named named = {7, "seven", 1};
    char *name = named.name;
    header->length = 5;
    strcpy(text, "hello");
    memset(chunk->bytes, 0, 1000);
    printf("%zu %d\n", ((struct header *)(text - sizeof *header))->length,
           ((struct named *)(name - offsetof(struct named, name)))->rank);
    free(text - offsetof(struct header, text));
    free(block);
}

static void stand_in(void) {
    char *arena = malloc(4 * sizeof(struct counted));
    struct counted *counted = (struct counted *)(arena + sizeof *counted);
    struct grown { int used; char text[12]; } *grown = malloc(2 * sizeof *grown);
    puts(strcpy(counted->text, "as long as two more"));
    puts(strcpy(grown->text, "longer than declared"));
    free(arena);
    free(grown);
}

static void literals(char *text, int choose) {
    struct slice given = {text, NULL, NULL, 0};
    const struct slice *options = choose > 5 ? &given : &(struct slice){text, NULL, NULL, 1};
    if (choose && last(&(struct slice){same(text), NULL, NULL, 2})) puts("read");
    for (char **word = (char *[]){"x", text, NULL}; *word; word++) puts(*word);
    printf("%c\n", last(options));
}

static void types(char *text, int one) {
    struct packed packed = {1, text, {1, 2, 3}}, *p = &packed;
    bool flags[2] = {false, true};
    int counts[2] = {0}, *block = calloc(2, sizeof *block), *tagged = (int *)((uintptr_t)block | 1);
    counts[flags[one]]++;
    printf("%c %d %d %d\n", p->p[2], p->numbers[one], counts[1], ((int *)((uintptr_t)tagged & ~1UL))[one]);
    free(block);
}

static void swap(void *first, void *second, size_t size) {
    for (char *a = first, *b = second; size--; a++, b++) {
        char held = *a;
        *a = *b;
        *b = held;
    }
}

static void library(char *text) {
    TAILQ_HEAD(list, entry) list = TAILQ_HEAD_INITIALIZER(list);
    struct entry entries[2] = {{.name = "a"}, {.name = "b"}}, *entry;
    char *one = strdup("one"), *three = strdup("three"), format[16], word[4], raw[2] = {'a', 'b'};
    void *(*allocate)(size_t) = malloc, *(*resize)(void *, size_t) = realloc;
    DIR *folder = opendir("/");
    for (int i = 0; i < 2; i++) TAILQ_INSERT_TAIL(&list, &entries[i], link);
    TAILQ_FOREACH_REVERSE(entry, &list, list, link) puts(entry->name);
    swap(&one, &three, sizeof one);
    snprintf(format, sizeof format, "%%*d %%%zus", sizeof word - 1);
    if (sscanf("1 abcdef", format, word) != 1 || !folder || !strlen(readdir(folder)->d_name)) exit(2);
    errno = 0;
    printf(text ? "%*d %% %.*s %m %s %c\n" : "", 3, 1, 2, raw, word, one[4]);
    text = resize(allocate(2), 9);
    text[8] = 0;
    closedir(folder);
    free(text), free(one), free(three);
}

static ucontext_t caller, coroutine;
static char *shared;

static void produce(void) {
    char own[3] = "co";
    shared = same(own);
    for (int i = 0; i < 2; i++) swapcontext(&coroutine, &caller);
    shared = NULL;
}

static void consume(void) {
    static char stack[1 << 16];
    getcontext(&coroutine);
    coroutine.uc_stack.ss_sp = stack;
    coroutine.uc_stack.ss_size = sizeof stack;
    coroutine.uc_link = &caller;
    makecontext(&coroutine, produce, 0);
    do {
        char mine[2] = "m";
        swapcontext(&caller, &coroutine);
        printf("%s%s\n", same(mine), shared ? shared : "");
    } while (shared);
}

int main(int argc, char **argv) {
    char text[] = "abc";
    struct slice slice = {text, argv[0] + strlen(argv[0]) - 1, NULL, 2};
    names(&slice, argc);
    headers();
    stand_in();
    literals(text, argc);
    types(text, argc);
    library(text);
    consume();
    return 0;
}

// A pointer that is stored in a caller's struct and loaded again is still the same pointer.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct box {
    char *text;
    void (*drop)(void *);
    struct box *next;
};

void freed(struct box *box) {
    char *block = malloc(4);
    if (!block) return;
    box->text = block;
    free(box->text);
    block[0] = 1; // ERROR
}

void written(struct box *box) {
    box->text = "abc";
    box->text[0] = 1; // ERROR
}

void shortened(struct box *box) {
    char pair[2], word[4] = "abc", *same = word;
    box->text = word;
    *box->text = 0;
    pair[3 - strlen(same)] = 0; // ERROR
}

void filled(struct box *box) {
    char *block = malloc(4);
    if (!block) return;
    box->text = block;
    strcpy(box->text, "abc");
    puts(block); // SAFE
}

void searched(struct box *box) {
    char *block = strdup("abc");
    if (!block || !strchr(block, 'a')) return;
    box->text = block;
    free(strchr(box->text, 'a'));
    block[0] = 1; // OPEN
}

void dropped(struct box *box) {
    char word[4];
    box->drop = free;
    box->drop(word); // OPEN
}

void dropped_by_next(struct box *box) {
    char word[4];
    struct box inner = {.drop = free};
    box->next = &inner;
    box->next->drop(word); // OPEN
}

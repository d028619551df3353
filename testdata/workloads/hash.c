// Fills, searches and empties a table of uthash.
#include <stdio.h>
#include <uthash.h>

typedef struct { char name[16]; long count; UT_hash_handle hh; } Word;

int main(int argc, char **argv) {
    for (int round = 0; round < atoi(argv[argc - 1]); round++) {
        Word *words = NULL, *word, *next;
        long sum = 0;
        for (unsigned i = 0; i < 50000; i++) {
            char name[16];
            snprintf(name, sizeof name, "w%u", i * 2654435761u % 20011);
            HASH_FIND_STR(words, name, word);
            if (!word) {
                if (!(word = calloc(1, sizeof *word))) return 2;
                strcpy(word->name, name);
                HASH_ADD_STR(words, name, word);
            }
            word->count += i;
        }
        HASH_ITER(hh, words, word, next) {
            sum += word->count % 1000;
            HASH_DEL(words, word);
            free(word);
        }
        printf("%ld\n", sum);
    }
    return 0;
}

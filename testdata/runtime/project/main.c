#include <stdio.h>
#include <stdlib.h>
#include "words.h"

int main(int argc, char **argv) {
    struct words words;
    split(&words, argv[argc - 1]);
    for (int i = 0; i < words.count; i++) {
        legacy_quote(&words.word[i]);
        printf("'%s\n", words.word[i]);
        free(words.word[i]);
    }
    return 0;
}

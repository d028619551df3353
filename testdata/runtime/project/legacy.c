#include <stdlib.h>
#include <string.h>
#include "words.h"

// Replaces a block behind the back of the instrumented files.
void legacy_quote(char **word) {
    size_t length = strlen(*word);
    if (!(*word = realloc(*word, length + 2))) exit(2);
    strcpy(*word + length, "'");
}

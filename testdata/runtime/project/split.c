#include <string.h>
#include "words.h"

// Goes beyond the array if the text has more than three words.
void split(struct words *words, char *text) {
    for (words->count = 0; text; words->count++) {
        char *end = strchr(text, SEPARATOR);
        if (end) *end++ = '\0';
        words->word[words->count] = strdup(text);
        text = end;
    }
}

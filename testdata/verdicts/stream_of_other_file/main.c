#include <stdio.h>

FILE *growing(void);

int main(void) {
    FILE *stream = growing();
    return stream && fputs("text", stream); // ASSUMES a stream that another file made
}

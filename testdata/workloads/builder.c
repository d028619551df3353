// Builds a string byte by byte, keeping it terminated, and walks it with strchr.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { char *text; size_t length, room; } Builder;

static void add(Builder *builder, char c) {
    if (builder->length + 2 > builder->room) {
        builder->room = 2 * builder->room + 16;
        if (!(builder->text = realloc(builder->text, builder->room))) exit(2);
    }
    builder->text[builder->length++] = c;
    builder->text[builder->length] = '\0';
}

int main(int argc, char **argv) {
    Builder builder = {NULL, 0, 0};
    long words = 0, size = 1000000L * atoi(argv[argc - 1]);
    for (long i = 0; i < size; i++) add(&builder, i % 9 ? (char)('a' + i % 26) : ' ');
    for (const char *at = builder.text; at && (at = strchr(at, ' ')); at++) words++;
    printf("%ld\n", words);
    free(builder.text);
    return 0;
}

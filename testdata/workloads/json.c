// Parses a long JSON text with jsmn.
#define JSMN_PARENT_LINKS
#include <jsmn.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    static char text[1 << 20];
    static jsmntok_t tokens[1 << 17];
    int used = sprintf(text, "[");
    long sum = 0;
    for (int i = 0; i < 10000; i++)
        used += sprintf(text + used, "{\"id\": %d, \"name\": \"item\\t%x\", \"tags\": [true, null]},", i, i);
    text[used - 1] = ']';
    for (int round = 0; round < 10 * atoi(argv[argc - 1]); round++) {
        jsmn_parser parser;
        jsmn_init(&parser);
        int count = jsmn_parse(&parser, text, (size_t)used, tokens, sizeof tokens / sizeof *tokens);
        for (int i = 0; i < count; i++) sum += tokens[i].end - tokens[i].start + text[tokens[i].start];
    }
    printf("%ld\n", sum);
    return 0;
}

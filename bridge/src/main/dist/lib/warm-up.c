/* Checked once after installation, to learn which Java classes a check loads. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ROOM 16

enum mode { PLAIN, UPPER };

typedef struct {
    char *data;
    size_t length, capacity;
    char tag[4];
} buffer;

static const char *names[] = {"plain", "upper"};

static int append(buffer *b, char c) {
    if (b->length + 1 >= b->capacity) {
        char *grown = realloc(b->data, b->capacity * 2);
        if (!grown) return 0;
        b->data = grown;
        b->capacity *= 2;
    }
    b->data[b->length++] = c;
    b->data[b->length] = '\0';
    return 1;
}

static void copy(char *to, const char *from) {
    while ((*to++ = *from++)) {}
}

int main(int argc, char **argv) {
    char name[ROOM] = {0}, line[2 * ROOM];
    buffer b = {.data = malloc(ROOM), .capacity = ROOM};
    enum mode mode = argc > 2 ? UPPER : PLAIN;
    if (argc < 2 || !b.data || strlen(argv[1]) > sizeof name) goto done;
    strcpy(name, argv[1]);
    copy(line, name);
    for (size_t i = 0; line[i] && append(&b, line[i]); i++) {
        switch (mode) {
        case UPPER: line[i] = (char)toupper((unsigned char)line[i]); break;
        default: continue;
        }
    }
    do {
        char *end = strchr(line, '\n');
        if (end) *end = 0;
        memcpy(b.tag, line, sizeof b.tag);
        snprintf(name, sizeof name, "%s %d", names[mode], atoi(line) % 10);
    } while (fgets(line, sizeof line, stdin) != NULL);
    printf("%s\n", name);
done:
    free(b.data);
    return 0;
}

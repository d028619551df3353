// A write to this stream may move its buffer.
#define _GNU_SOURCE
#include <stdio.h>

int main(void) {
    char *buffer;
    size_t size;
    FILE *stream = open_memstream(&buffer, &size);
    if (!stream) return 0;
    fflush(stream);
    char *old = buffer;
    int first = *old;
    for (int i = 0; i < 100000; i++) fputs("abc", stream);
    return first + *old; // OPEN
}

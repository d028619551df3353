#include <stdio.h>

static char *buffer;
static size_t size;

FILE *growing(void) { return open_memstream(&buffer, &size); }

// Reads the head of an HTTP request and prints the method, the target and the host.
// stdin: GET /index.html HTTP/1.1\r\nHost: example\r\nbroken header\r\n\r\n
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define MAX_HEADERS 8

struct header {
    char name[24];
    char value[64];
};

struct request {
    char method[8];
    char target[64];
    struct header headers[MAX_HEADERS];
    int count;
};

static void copy_text(char *to, size_t size, const char *from)
{
    strncpy(to, from, size - 1);
    to[size - 1] = '\0';
}

static int read_line(char *line, int size)
{
    if (fgets(line, size, stdin) == NULL)
        return 0;
    line[strcspn(line, "\r\n")] = '\0';
    return line[0] != '\0';
}

static int add_header(struct request *r, char *line)
{
    char *colon = strchr(line, ':');

#ifdef FLAW
    if (r->count == MAX_HEADERS)
#else
    if (colon == NULL || r->count == MAX_HEADERS)
#endif
        return -1;
    *colon = '\0'; // FAILS
    char *value = colon + 1;
    while (*value == ' ' || *value == '\t')
        value++;
    for (char *p = line; *p; p++)
        *p = (char)tolower((unsigned char)*p);

    struct header *h = &r->headers[r->count++];
    copy_text(h->name, sizeof h->name, line);
    copy_text(h->value, sizeof h->value, value);
    return 0;
}

static const char *find_header(const struct request *r, const char *name)
{
    for (int i = 0; i < r->count; i++)
        if (strcmp(r->headers[i].name, name) == 0)
            return r->headers[i].value;
    return NULL;
}

int main(void)
{
    struct request request = {0};
    char line[128];

    if (!read_line(line, sizeof line) ||
        sscanf(line, "%7s %63s", request.method, request.target) != 2) {
        puts("bad request line");
        return 1;
    }
    while (read_line(line, sizeof line))
        if (add_header(&request, line) != 0)
            puts("header ignored");

    const char *host = find_header(&request, "host");
    printf("%s %s on %s\n", request.method, request.target, host ? host : "any host");
    return 0;
}

// Opens a session on the heap, closes it and says whose it was.
// args: alice
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct session {
    char *user;
    int requests;
};

static struct session *session_open(const char *user) {
    struct session *s = calloc(1, sizeof *s);
    if (s == NULL)
        return NULL;
    s->user = strdup(user);
    if (s->user == NULL) {
        free(s);
        return NULL;
    }
    return s;
}

static void session_close(struct session *s) {
    free(s->user);
    free(s);
}

int main(int argc, char **argv) {
    struct session *s = session_open(argc > 1 ? argv[1] : "guest");
    if (s == NULL)
        return 1;
    s->requests++;
    const char *who = s->user;
#ifdef FLAW
    session_close(s);
    printf("goodbye, %s\n", who); // FAILS
#else
    printf("goodbye, %s\n", who);
    session_close(s);
#endif
    return 0;
}

// Reads numbers with a global push-back buffer.
// stdin: 12-x--y---z
#include <ctype.h>
#include <stdio.h>

static char pending[2];
static int pending_count;

static int next_char(void) {
    return pending_count > 0 ? (unsigned char)pending[--pending_count] : getchar();
}

static void push_back(int c) {
#ifdef FLAW
    if (c != EOF)
#else
    if (c != EOF && pending_count < (int)sizeof pending)
#endif
        pending[pending_count++] = (char)c; // FAILS
}

int main(void) {
    int c;

    while ((c = next_char()) != EOF) {
        if (c == '-') {
            int second = next_char();
            int third = next_char();
            push_back(third);
            push_back(second);
            if (second == '-')
                push_back(' ');
        }
        putchar(isdigit(c) ? '9' : c);
    }
    return 0;
}

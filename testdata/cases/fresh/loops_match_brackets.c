// Checks that the brackets of its input are balanced.
// stdin: (a[b]))\n
#include <stdio.h>

#define DEPTH 16

int main(void) {
    char expected[DEPTH];
    int top = 0, c;

    while ((c = getchar()) != EOF) {
        switch (c) {
        case '(':
        case '[':
            if (top == DEPTH) {
                puts("too deep");
                return 1;
            }
            expected[top++] = c == '(' ? ')' : ']';
            break;
        case ')':
        case ']':
#ifdef FLAW
            if (expected[--top] != c) { // FAILS
#else
            if (top == 0 || expected[--top] != c) {
#endif
                puts("mismatch");
                return 1;
            }
            break;
        }
    }
    puts(top == 0 ? "balanced" : "unclosed");
    return 0;
}

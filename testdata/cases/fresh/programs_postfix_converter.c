// Converts an infix formula to postfix with a stack of operators.
// args: '((((((((((((((((((a))))))))))))))))))'
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>

#define STACK_SIZE 16
#define OUTPUT_SIZE 64

static char stack[STACK_SIZE];
static size_t depth;
static char output[OUTPUT_SIZE];
static size_t written;

static bool push(char op)
{
#ifdef FLAW
    if (depth > STACK_SIZE)
#else
    if (depth >= STACK_SIZE)
#endif
        return false;
    stack[depth++] = op; // FAILS
    return true;
}

static bool emit(char c)
{
    if (written + 1 >= OUTPUT_SIZE)
        return false;
    output[written++] = c;
    return true;
}

static int precedence(char op)
{
    return op == '*' || op == '/' ? 2 : op == '+' || op == '-' ? 1 : 0;
}

static bool unwind(int least)
{
    while (depth > 0 && precedence(stack[depth - 1]) >= least)
        if (!emit(stack[--depth]))
            return false;
    return true;
}

static bool convert(const char *formula)
{
    depth = written = 0;
    for (size_t i = 0; formula[i] != '\0'; i++) {
        char c = formula[i];
        if (isalnum((unsigned char)c)) {
            if (!emit(c))
                return false;
        } else if (c == '(') {
            if (!push(c))
                return false;
        } else if (c == ')') {
            if (!unwind(1) || depth == 0)
                return false;
            depth--;
        } else if (precedence(c) > 0) {
            if (!unwind(precedence(c)) || !push(c))
                return false;
        }
    }
    if (!unwind(1) || depth != 0)
        return false;
    output[written] = '\0';
    return true;
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++)
        puts(convert(argv[i]) ? output : "cannot convert");
    return 0;
}

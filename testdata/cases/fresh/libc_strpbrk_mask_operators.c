// Replaces the operators of a formula, and prints what follows each.
// args: a+b*c-
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc < 2)
        return 2;
    char *formula = strdup(argv[1]);
    if (!formula)
        return 1;
    char *op = strpbrk(formula, "+-*/");
    while (op) {
        *op = '_';
        printf("then %s\n", op + 1);
#ifdef FLAW
        op = strpbrk(op + 2, "+-*/"); // FAILS
#else
        op = strpbrk(op + 1, "+-*/");
#endif
    }
    puts(formula);
    free(formula);
    return 0;
}

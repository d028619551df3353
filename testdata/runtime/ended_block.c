// A pointer in memory outlives its block while other blocks come and go. With an argument, it is used.
#include <stdio.h>
#include <string.h>

static char *kept;

__attribute__((noinline)) static int look(int late) {
    char own[4] = "own", *at = own;
    if (late)
        return at[0] + kept[0];
    return at[0];
}

// The copy is byte by byte, so the table still has the buffer of the call before.
__attribute__((noinline)) static int refill(int first) {
    char word[8] = "word", *at = word;
    if (first) kept = word;
    for (size_t i = 0; i < sizeof kept; i++) ((char *)&kept)[i] = ((char *)&at)[i];
    return kept[1];
}

int main(int argc, char **argv) {
    int sum = refill(1) + refill(0);
    {
        char inner[8];
        kept = strcpy(inner, "inner");
    }
    sum += look(0);
    printf("%d %s\n", sum + look(argc > 1), argv[0]);
    return 0;
}

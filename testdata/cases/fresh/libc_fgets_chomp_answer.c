// Asks for a confirmation and strips the newline from the answer.
// stdin: \0yes\n
#include <stdio.h>
#include <string.h>

int main(void) {
    char answer[16];

    if (fgets(answer, sizeof answer, stdin) == NULL)
        return 1;
    size_t len = strlen(answer);
#ifdef FLAW
    if (answer[len - 1] == '\n') // FAILS
#else
    if (len > 0 && answer[len - 1] == '\n')
#endif
        answer[len - 1] = '\0';
    puts(strcmp(answer, "yes") == 0 ? "confirmed" : "cancelled");
    return 0;
}

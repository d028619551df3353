// Another file may go on with the string that strtok was last given.
#include <string.h>

void elsewhere(void);

int main(void) {
    char text[] = "a b c", one[1];
    strtok(text, " ");
    strcpy(text + 2, "b c");
    elsewhere();
    one[3 - strlen(text + 2)] = 0; // OPEN
}

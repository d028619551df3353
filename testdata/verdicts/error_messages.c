#include <errno.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    char line[80], word[16];
    sprintf(line, "cannot read: %s", strerror(errno)); // SAFE
    strcpy(word, strerror(errno)); // WARNING
}

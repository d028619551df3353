#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    char line[80];
    setlocale(LC_ALL, "");
    puts(strerror(errno)); // SAFE
    sprintf(line, "cannot read: %s", strerror(errno)); // UNPROVED
}

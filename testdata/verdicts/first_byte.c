// A search finds the character that the text was seen to start with.
#include <string.h>

int main(int argc, char **argv) {
    if (argc < 2) return 0;
    char *path = argv[1];
    switch (argc) {
    case 2:
        if (path[0] == '/')
            *strrchr(path, '/') = 0; // SAFE
        break;
    case 3:
        if (*path != '/') break;
        return *strchr(path, '.'); // WARNING
    case 4:
        if (*path != '/') break;
        argv[2][0] = argv[1][0] = 'x';
        return *strrchr(path, '/'); // OPEN
    case 5:
        if (*path != '/') break;
        return *strrchr(path + 1, '/'); // WARNING
    case 6:
        if (*path == '/') break;
        return *strrchr(path, '/'); // WARNING
    }
}

// Strings in the records that the library lends, which last until its next call.
#include <dirent.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

static void list(int choice) {
    char whole[256], cut[255];
    DIR *folder = opendir(".");
    struct dirent *entry, *first;
    if (!folder) return;
    while ((entry = readdir(folder))) {
        strcpy(whole, entry->d_name); // SAFE
        if (choice == 1) strcpy(cut, entry->d_name); // OPEN
        if (choice == 2) free(entry); // ERROR
    }
    rewinddir(folder);
    first = readdir(folder);
    if (choice == 3) puts(first->d_name); // WARNING
    if (!first) return;
    if (choice == 4 && strlen(first->d_name) < 8 && readdir(folder))
        strcpy(whole + 248, first->d_name); // OPEN
    if (choice == 5 && first->d_name[0] && closedir(folder) == 0)
        whole[0] = first->d_name[0]; // OPEN
}

static void user(int choice) {
    char home[64];
    struct passwd *entry = getpwuid(0);
    if (!entry) return;
    if (choice == 6) strcpy(home, entry->pw_dir); // OPEN
    if (strlen(entry->pw_dir) >= sizeof home) return;
    strcpy(home, entry->pw_dir); // SAFE
    if (getpwuid(1)) strcpy(home, entry->pw_dir); // OPEN
}

int main(int argc, char **argv) {
    struct utsname names;
    char node[65];
    uname(&names);
    strcpy(node, names.nodename); // SAFE
    if (argc == 7) strcpy(node + 1, names.nodename); // WARNING
    if (argc < 6) list(argc);
    else user(argc);
    return 0;
}

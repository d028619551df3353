// What the library keeps, reorders or leaves out.
#include <dirent.h>
#include <getopt.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <syslog.h>
#include <unistd.h>

static void keep(int choice) {
    static const char lasting[] = "name";
    static char changing[] = "A=b";
    const char constant[] = "name";
    char local[] = "A=b";
    if (choice == 1) openlog("name", 0, LOG_USER); // SAFE
    if (choice == 2) openlog(lasting, 0, LOG_USER); // SAFE
    if (choice == 3) openlog(NULL, 0, LOG_USER); // SAFE
    if (choice == 4) openlog(constant, 0, LOG_USER); // UNPROVED
    if (choice == 5) putenv("A=b"); // SAFE
    if (choice == 6) putenv(local); // UNPROVED
    if (choice == 7) putenv(changing); // UNPROVED
}

static void reorder(int choice) {
    static char *const words[] = {"name", "file", "-a", NULL};
    static const struct option none[] = {{0}};
    if (choice == 8)
        while (getopt_long(3, words, "a", none, NULL) != -1) {} // OPEN
    if (choice == 9)
        while (getopt(3, words, "a") != -1) {} // OPEN
}

static void records(int choice) {
    struct passwd *user;
    struct dirent *entry, copy;
    DIR *folder;
    if (choice == 10 && (user = getpwent())) {
        puts(user->pw_name); // SAFE
        puts(user->pw_dir); // OPEN
    }
    if (choice == 11 && (folder = opendir(".")) && (entry = readdir(folder)))
        copy = *entry; // WARNING
}

int main(int argc, char **argv) {
    keep(argc);
    reorder(argc);
    records(argc);
    syslog(LOG_DEBUG, "%s", getenv("A") ? "set" : "unset");
    return 0;
}

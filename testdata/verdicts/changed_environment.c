// The library changes the list of the environment's variables, and those of the time zone.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

extern char **environ;

int main(int argc, char **argv, char **envp) {
    char pair[2];
    switch (argc) {
    case 1:
        if (!envp[0]) break;
        puts(envp[0]); // SAFE
        unsetenv("ONLY");
        puts(envp[0]); // OPEN
        break;
    case 2:
        if (environ[0]) break;
        setenv("FIRST", "1", 1);
        if (environ[0])
            pair[2] = 0; // OPEN
        break;
    case 3:
        if (timezone) break;
        tzset();
        pair[timezone] = 0; // OPEN
        break;
    case 4: {
        time_t now = time(NULL);
        if (daylight) break;
        localtime(&now);
        pair[2 * daylight] = 0; // OPEN
        break;
    }
    }
}

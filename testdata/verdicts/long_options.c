// What getopt_long leaves in optarg follows from both of its lists of options.
#include <getopt.h>
#include <stdio.h>

static int verbose;
static struct option options[] = {
    {"out", required_argument, NULL, 'o'}, {"colour", optional_argument, NULL, 'c'},
    {"level", required_argument, NULL, 300}, {"dry", required_argument, NULL, 'd'},
    {"verbose", no_argument, &verbose, 4}, {0},
};
static struct option changed[] = {{"out", required_argument, NULL, 'o'}, {0}};
static const struct option endless[] = {{"out", required_argument, NULL, 'o'}};

int main(int argc, char **argv) {
    char rows[5] = "", levels[4] = "";
    int letter, row = 0;
    if (argc == 8) {
        changed[0].has_arg = no_argument;
        if (getopt_long(argc, argv, "o:", changed, NULL) == 'o')
            puts(optarg); // OPEN
        return 0;
    }
    if (argc == 9) return getopt_long(argc, argv, "", endless, NULL); // OPEN
    while ((letter = getopt_long(argc, argv, "o:c:d", options, &row)) != -1) { // SAFE
        if (letter == 'o') puts(optarg); // SAFE
        if (letter == 300) puts(optarg); // SAFE
        if (letter == 'c') puts(optarg); // WARNING
        if (letter == 'd') puts(optarg); // WARNING
        rows[row] = 1; // SAFE
        if (argc == 3) levels[row] = 1; // WARNING
    }
    if (argc == 4) levels[verbose] = 1; // WARNING
    rows[verbose] = 1; // SAFE
    if (optind < argc) puts(argv[optind]); // SAFE
    return 0;
}

// Fills a structure of options, with a default for the output name.
// args: report
#include <stdio.h>
#include <string.h>

struct options {
    const char *input;
    const char *output;
};

int main(int argc, char **argv) {
    struct options opt = {0};
#ifdef FLAW
#else
    char derived[32];
#endif

    if (argc < 2)
        return 2;
    opt.input = argv[1];
    if (argc > 2) {
        opt.output = argv[2];
    } else {
#ifdef FLAW
        char derived[32];
#endif
        snprintf(derived, sizeof derived, "%s.out", opt.input);
        opt.output = derived;
    }
    size_t width = strlen(opt.input) + strlen(opt.output); // FAILS
    printf("%s -> %s (%zu)\n", opt.input, opt.output, width);
    return 0;
}

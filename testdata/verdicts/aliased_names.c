// Names that only the linker resolves.
static int level;
extern int same_level __attribute__((alias("level")));
extern void optional(void) __attribute__((weak));

static void body(void) {
    char pair[2];
    pair[2] = 0; // ERROR
}
void second_name(void) __attribute__((alias("body")));

int main(int argc, char **argv) {
    char pair[2];
    if (argc == 1) {
        same_level = 5;
        pair[level] = 0; // OPEN
    } else if (!optional) {
        pair[2] = 0; // OPEN
    } else {
        second_name();
    }
}

// A function that runs before main because a table in a section holds it.
static int level;
static void prepare(void) { level = 5; }
static void (*entry)(void) __attribute__((used, section(".init_array"))) = prepare;

int main(void) {
    char pair[2];
    pair[level] = 0; // OPEN
}

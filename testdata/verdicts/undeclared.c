// Functions whose names may only be called.
int main(int argc, char **argv) {
    char pair[2];
    int n = 0;
    if (argc == 1) {
        __atomic_fetch_add(&n, 5, __ATOMIC_SEQ_CST); // UNPROVED
        pair[n] = 0; // OPEN
    } else {
        nowhere(pair); // UNPROVED
        later(pair);
    }
}

int later(char *text) { return 0; }

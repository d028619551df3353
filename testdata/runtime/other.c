// A second instrumented file.
char other_table[4];

void other_mark(char *p, int i) {
    p[i] = 'x'; // FAILS other_file bounds
}

char *other_buffer(void) { return other_table; }

char other_table[4];

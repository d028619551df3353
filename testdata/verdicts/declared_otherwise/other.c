int counter;
const char constant[4] = "abc";
static char b[4];

void code(void) {}
int gives_int(void) { return -1; }
int old_style(c, p) char c, *p; { return c; }

void takes_long(long i) {
  b[i + 1] = 0; // OPEN
}

void takes_double(double first, int second) {
  b[second] = 0; // OPEN
}

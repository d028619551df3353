// Nothing checks a declaration's needs at a call through a pointer.
static char b[2];

__attribute__((nonnull)) static void not_null(char *s) {
  if (!s) b[2] = 0; // OPEN
}

static char eighth(char s[static 8]) {
  return s[7]; // OPEN
}

int main(int argc, char **argv) {
  void (*first)(char *) = not_null;
  char (*second)(char *) = eighth;
  if (argc == 1) first(0);
  return second(b);
}

int size(void), emitted(void);
inline int other(void) { return 1; }
inline int only_here(void) { return 0; } // ASSUMES an inline body

int main(int argc, char **argv) {
  char b[4];
  b[emitted() + only_here()] = 0; // SAFE
  if (argc == 2) b[size()] = 0;   // ERROR
  if (argc == 3) b[other()] = 0;  // OPEN
}

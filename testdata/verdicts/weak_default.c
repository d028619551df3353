// The file that defines elsewhere() may also replace the defaults.
void elsewhere(void); // ASSUMES replaces only weak definitions
__attribute__((weak)) const int count = 1;
__attribute__((weak)) int size(void) { return 1; }
__attribute__((weak)) void fill(char *p) {}

int main(int argc, char **argv) {
  char b[4];
  if (argc == 2) b[size()] = 0; // UNPROVED
  if (argc == 3) b[count] = 0;  // UNPROVED
  if (argc == 4) fill(b);       // UNPROVED
  elsewhere();
}

extern int count;
extern char common[];
__attribute__((weak)) int size(void) { return 4; }

int main(int argc, char **argv) {
  char b[4];
  if (argc == 2) b[size()] = 0; // OPEN
  if (argc == 3) b[count] = 0;  // OPEN
  if (argc == 4) common[4] = 0; // OPEN
}

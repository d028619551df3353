__attribute__((weak)) int replaced = 1, zeroed = 1, kept = 1;
__attribute__((weak)) int kept_function(void) { return 1; }

int main(int argc, char **argv) {
  char b[4];
  b[kept + kept_function()] = 0;    // SAFE
  if (argc == 2) b[replaced] = 0;   // ERROR
  if (argc == 3) b[zeroed - 1] = 0; // ERROR
}

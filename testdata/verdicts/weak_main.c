static char b[4];
__attribute__((weak)) int main(void) { return 0; }

void put(int i) {
  b[i] = 0; // UNPROVED
}

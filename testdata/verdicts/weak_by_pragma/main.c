#pragma weak size
int size(void) { return 1; }

int main(void) {
  char b[4];
  b[size()] = 0; // ERROR
}

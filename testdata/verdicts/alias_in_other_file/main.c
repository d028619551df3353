extern int first, second;

int main(void) {
  char b[4];
  second = 4;
  b[first] = 0; // OPEN
}

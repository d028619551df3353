int base(void), step(void);

int main(void) {
  char b[4];
  b[base() + step()] = 0; // FINDING
}

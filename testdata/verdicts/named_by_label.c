int first = 1;
extern int second __asm__("first");

int main(void) {
  char b[4];
  second = 4;
  b[first] = 0; // OPEN
}

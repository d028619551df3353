int first = 1;
#pragma weak second = first
extern int second;

int main(void) {
  char b[4];
  second = 4;
  b[first] = 0; // OPEN
}

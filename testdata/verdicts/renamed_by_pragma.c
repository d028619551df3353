#pragma redefine_extname second first
int first = 1;
extern int second;

int main(void) {
  char b[4];
  second = 4;
  b[first] = 0; // OPEN
}

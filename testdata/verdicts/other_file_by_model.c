void elsewhere(void);

int count = 1;
static char b[4];

void put(int i) {
  b[i] = 0; // UNPROVED
}

int main(void) {
  elsewhere();
  b[count] = 0; // UNPROVED
}

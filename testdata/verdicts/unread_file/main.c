int count = 1;
static int own = 1;
static char b[4];

void put(int i) {
  b[i] = 0; // UNPROVED
}

int main(void) {
  put(1);
  b[own] = 0;   // SAFE
  b[count] = 0; // UNPROVED
}

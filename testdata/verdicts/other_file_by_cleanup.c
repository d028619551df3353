void elsewhere(int *);
int count = 1;

int main(void) {
  char b[4];
  {
    int guard __attribute__((cleanup(elsewhere))) = 0;
  }
  b[count] = 0; // UNPROVED
}

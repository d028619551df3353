// A constant argument is known through a parameter, but not through a conversion of that.
static int narrowed(int n) {
  char table[4] = "";
  unsigned char low = n;
  return table[low - 256]; // OPEN
}

static int as_unsigned(int n) {
  char table[4] = "";
  unsigned size = n;
  return size > 3 ? table[4] : 0; // OPEN
}

static int as_truth(int n) {
  char table[4] = "";
  _Bool any = n;
  return table[any - 2]; // OPEN
}

int main(int argc, char **argv) {
  return argc == 1 ? narrowed(256) : argc == 2 ? as_unsigned(-1) : as_truth(2);
}

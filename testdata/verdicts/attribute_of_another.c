void (__attribute__((noreturn)) *exit_handler(void))(int);
int apply(int (*function)(int)) __attribute__((const));
static const char table[4];

static int look_up(int i) {
  return table[i]; // UNPROVED
}

int main(int argc, char **argv) {
  char b[4];
  apply(look_up);
  exit_handler();
  b[4] = 0; // ERROR
}

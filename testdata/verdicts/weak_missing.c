void hook(void) __attribute__((weak));

int main(int argc, char **argv) {
  if (argc == 2) hook(); // UNPROVED
  if (hook) hook();      // SAFE
}

int size(void);
static char b[4];

int __wrap_size(void) { return 4; }

void __cyg_profile_func_enter(void *function, void *caller) {
  b[4] = 0; // OPEN
}

int main(void) {
  b[size()] = 0; // OPEN
}

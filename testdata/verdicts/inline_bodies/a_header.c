extern inline __attribute__((gnu_inline)) int size(void) { return 1; }

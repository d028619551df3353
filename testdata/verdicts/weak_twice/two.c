__attribute__((weak)) int count = 4;
char common[4];
__attribute__((weak)) int size(void) { return 1; }

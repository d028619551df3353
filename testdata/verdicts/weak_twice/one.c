__attribute__((weak)) int count = 1;
char common[16];

int changed = 1, untouched = 1;

int main(void) {
  char b[4];
  __asm__ volatile("nop\n\t"
                   "movl $4, changed(%%rip)" ::: "memory");
  b[untouched] = 0; // SAFE
  b[changed] = 0;   // OPEN
}

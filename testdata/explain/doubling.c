sAlloc = 20;
other = 5;
for (i = 0; i < 10; i++) {
  j = 2 * i;
  assert(0 <= j && j < sAlloc);
}

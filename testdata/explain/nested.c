i = 0;
while (i < 10) {
  j = 0;
  while (j < i)
    j = j + 1;
  assert(j < 10);
  i = i + 1;
}

z = a + b;
y = a * b;
while (y > a + b) {
  a = a + 1;
  x = a + b;
}

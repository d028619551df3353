if (?) {
  a = 2;
  b = 3;
} else {
  a = 3;
  b = 2;
}
c = a + b;

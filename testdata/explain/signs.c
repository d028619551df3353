x = 0;
y = 1;
while (y > 0) {
  y = y + x;
  x = x - 1;
}

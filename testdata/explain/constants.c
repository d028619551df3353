y = 0;
z = 3;
x = 1;
while (x > 0) {
  if (x == 1)
    y = 7;
  else
    y = z + 4;
  x = 3;
}

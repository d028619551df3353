struct item { int index; long more[4]; };
static char b[4];

void put(struct item item) {
  b[item.index] = 0; // OPEN
}

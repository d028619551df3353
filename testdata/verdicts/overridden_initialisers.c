// A value that a later designator overrides is never evaluated.
struct point { int x, y; };
struct line { struct point from; unsigned low : 3, high : 3; char *label; };

int main(int argc, char **argv) {
  char b[1];
  int i = 0, *none = 0;
  if (argc == 1) {
    int a[2] = {[0] = i++, [0] = 5};
    b[i] = 0;        // SAFE
    b[i - 1] = a[0]; // ERROR
  } else if (argc == 2) {
    int a[2] = {[0] = *none, [0] = 0}; b[a[0]] = 0; // SAFE
  } else if (argc == 3) {
    struct line l = {.from = {i++, 1}, .from.x = 2};
    b[i] = l.from.x; // SAFE
    b[l.from.y] = 0; // ERROR
  } else if (argc == 4) {
    struct line l = {.low = i++, .high = 1, .low = 2};
    b[i] = l.high; // SAFE
  } else if (argc == 5) {
    struct line l = {.low = i++, .high = 1};
    b[i] = l.high; // ERROR
  } else if (argc == 6) {
    int a[2] = {i++, [0 ... 1] = 0};
    b[i] = a[0]; // SAFE
  } else if (argc == 7) {
    int a[2] = {[0 ... 1] = i++, [1] = 0};
    b[i] = a[0]; // ERROR
  } else {
    struct line l = {.label = b + i++, .label = b};
    l.label[i] = 0; // SAFE
  }
  return 0;
}

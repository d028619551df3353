static char b[4];
static void put(int i) { b[i] = 0; }
static void (*volatile chosen)(int) = put;

int main(void) {
  chosen(4); // ASSUMES calls through unknown pointers
}

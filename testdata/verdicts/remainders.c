#include <stdlib.h>

int main(int argc, char **argv) {
  int n = rand(), k = rand() - rand();
  if (n < 1 || n > 1000) return 1;
  char *bytes = malloc(n), *halves = malloc(n / 2);
  if (!bytes || !halves) return 1;
  if (argc == 1 && n % 4 == 0)
    for (int i = 0; i < n; i += 4) bytes[i + 3] = 0; // SAFE
  if (argc == 2 && n % 2 == 0)
    for (int i = 0; i < n; i += 4) bytes[i + 3] = 0; // OPEN
  if (argc == 3 && n % 4 == 3)
    for (int i = 0; i < n; i += 4) {
      bytes[i + 2] = 0; // SAFE
      bytes[i + 3] = 0; // OPEN
    }
  if (argc == 4 && n % 4 != 0)
    for (int i = 0; i < n; i += 4) bytes[i + 1] = 0; // OPEN
  if (argc == 5 && !(n & 1))
    for (int i = 0; i < n; i++) halves[i / 2] = 0; // SAFE
  if (argc == 6 && !(n & 2))
    for (int i = 0; i < n; i++) halves[i / 2] = 0; // OPEN
  // The remainder is that of the wrapped value.
  if (argc == 7 && (unsigned char)n % 3 == 0)
    for (int i = 0; i < n; i += 3) bytes[i + 2] = 0; // OPEN
  if (argc == 8 && (n - 2000u) % 3 == 1)
    for (int i = 0; i < n; i += 3) bytes[i + 2] = 0; // OPEN
  k %= n;
  if (argc == 9) bytes[k < 0 ? k + n - 1 : k] = 0; // SAFE
  if (argc == 10) bytes[k < 0 ? k + n - 2 : k] = 0; // OPEN
  if (argc == 11) bytes[k] = 0; // OPEN
}

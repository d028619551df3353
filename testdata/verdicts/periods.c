#include <stdio.h>
#include <stdlib.h>

static void folded(size_t n, int trap) {
  char *out = malloc(n + n / 76 + 1);
  size_t used = 0;
  if (!out) return;
  for (size_t i = 0; i < n; i++) {
    out[used++] = 'x'; // SAFE
    if ((i + 1) % 76 == 0) out[used++] = '\n'; // SAFE
  }
  out[used] = 0; // SAFE
  if (trap) out[used + 1] = 0; // OPEN
}

static void between_groups(int n) {
  char *out = malloc(n + (n - 1) / 4);
  for (int i = 0, used = 0; out && i < n; i++) {
    if (i > 0 && !(i & 3)) out[used++] = ' '; // SAFE
    out[used++] = 'x'; // SAFE
  }
}

static void thousands(int n) {
  char *out = malloc(n + (n - 1) / 3);
  for (int i = 0, used = 0; out && i < n; i++) {
    if (i && (n - i) % 3 == 0) out[used++] = ','; // SAFE
    out[used++] = 'x'; // SAFE
  }
}

static void last_of_each(int n) {
  char *out = malloc(n / 16);
  for (int i = 0, used = 0; out && i < n; i++)
    if (i % 16 == 15) out[used++] = 0; // SAFE
}

static void traps(int n, int trap) {
  char *out = malloc(n / 4 + 1);
  int used = 1;
  if (!out) return;
  switch (trap) {
  case 0:
    for (int i = 0; i < n; i++)
      if (i % 4 == 0) out[used++] = 0; // OPEN
    break;
  case 1:
    for (int i = 1; i < n; i++)
      if (i % 4 == 0 || rand()) out[used++] = 0; // OPEN
    break;
  case 2:
    for (int i = 1; i < n; i++)
      if (i % 4 != 0) out[used++] = 0; // OPEN
    break;
  case 3:
    for (int i = 1; i < n; i++)
      if ((i & 5) == 0) out[used++] = 0; // OPEN
    break;
  case 4:
    for (int i = 1; i < n;) {
      if (i % 4 == 0) out[used++] = 0; // OPEN
      if (rand()) i++;
    }
    break;
  case 5:
    for (int i = 1; i < n; i++) {
      if (i % 4 == 0) out[used++] = 0; // OPEN
      if (rand()) i = 1;
    }
    break;
  }
}

int main(int argc, char **argv) {
  int n = rand();
  if (n < 1 || n > 100000) return 1;
  switch (argc) {
  case 1: folded(n, rand()); break;
  case 2: between_groups(n); break;
  case 3: thousands(n); break;
  case 4: last_of_each(n); break;
  case 5: traps(n, rand()); break;
  }
}

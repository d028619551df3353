#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct unit {
  int code;
  const char *name;
  long scale;
};

static const int primes[] = {2, 3, 5, 7, 11, 13, -1};
static const int endless[] = {2, 3, 5, 7, 11, 13};
static const short few[] = {4, 9, 0};
static const unsigned limits[] = {10, 100, 1000, 10000, 100000, UINT_MAX};
static const int padded[8] = {1, 2, 3, 4, 5};
static const int pairs[][2] = {{1, 2}, {3, 4}, {5, 6}, {-1, -1}};
static const struct unit units[] = {{'k', "kilo", 1000}, {'M', "mega", 1000000}, {-1, NULL, 0}};
static const struct unit blank[] = {{'k', "kilo", 1000}, {'M', "mega", 1000000}, {0}};
static int changed[] = {2, 3, 5, 7, 11, 13, -1};

static long constant(int which, unsigned wanted) {
  long sum = 0;
  int i = 0;
  if (which == 0) {
    for (; primes[i] != -1; i++) sum += primes[i]; // SAFE
  } else if (which == 1) {
    for (; endless[i] != -1; i++) sum++; // OPEN
  } else if (which == 2) {
    for (; primes[i] != -1; i += 4) sum++; // OPEN
  } else if (which == 3) {
    for (; primes[i] != 0; i++) sum++; // OPEN
  } else if (which == 4) {
    for (const short *p = few; *p; p++) sum += *p; // SAFE
  } else if (which == 5) {
    while (limits[i] < wanted) i++; // SAFE
  } else if (which == 6) {
    while (limits[i] <= wanted) i++; // OPEN
  } else if (which == 7) {
    while (padded[i]) i++; // SAFE
  } else if (which == 8) {
    for (; pairs[i][0] >= 0; i++) sum += pairs[i][1]; // SAFE
  } else if (which == 9) {
    for (const struct unit *u = units; u->code != -1; u++) sum += u->scale; // SAFE
  } else if (which == 10) {
    for (; blank[i].scale; i++) sum += blank[i].code; // SAFE
  } else {
    while (primes[i] != -1) i++; // SAFE
    sum = primes[i + 1]; // OPEN
  }
  return sum;
}

static int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static int overwritten(int which, unsigned at) {
  int i = 0;
  if (which == 0) {
    while (changed[i] != -1) i++; // SAFE
  } else if (which == 1) {
    changed[at % 7] = 1;
    while (changed[i] != -1) i++; // OPEN
  } else if (which == 2) {
    memset(changed + 6, 0, sizeof(int));
    while (changed[i] != -1) i++; // OPEN
  } else if (which == 3) {
    qsort(changed, 7, sizeof(int), compare);
    return few[changed[6] + 1]; // OPEN
  } else if (which == 4) {
    ((char *)changed)[25] = 0;
    while (changed[i] != -1) i++; // OPEN
  } else {
    fread(changed, sizeof(int), 7, stdin);
    while (changed[i] != -1) i++; // OPEN
  }
  return i;
}

// A placeholder that is overwritten at once is no element's value; one that is left behind is.
static int placeholders(int which, int step) {
  int places[4];
  for (int i = 0; i < 4; i++) {
    places[i] = -1;
    places[i] = i % 3;
  }
  if (which == 0) return few[places[step & 3]]; // SAFE
  places[step & 3] = -1;
  places[0] = 0;
  return few[places[which & 3]]; // OPEN
}

int main(int argc, char **argv) {
  int which = getchar(), other = getchar();
  if (argc == 1) return constant(which, strtoul(argv[0], NULL, 0));
  return argc == 2 ? overwritten(which, other) : placeholders(which, other);
}

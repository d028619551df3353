// An argument that does not travel as its conversion expects displaces those after it.
#include <stdarg.h>
#include <stdio.h>

struct pair { long first, second; };

static void misled(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vprintf(format, list); // OPEN
  va_end(list);
}

static void served(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vprintf(format, list); // SAFE
  va_end(list);
}

int main(int argc, char **argv) {
  struct pair pair = {1, 2};
  char text[40];
  switch (argc) {
    case 1: return printf("%f %s", argc, "a"); // OPEN
    case 2: return printf("%d %s", 1.5, "a"); // OPEN
    case 3: return printf("%ld %s", pair, "a"); // OPEN
    case 4: return sprintf(text, "%.1e%*d", 1000, 1, 1); // OPEN
    case 5: return printf("%f %Lf %lld %c %*s", 1.5f, 1.5L, 1LL, 'a', 2, argv[0]); // SAFE
    case 6: return printf("%s %f", argv[0], argc); // SAFE
    case 7: misled("%f %s", argc, "a"); break;
    default: served("%f %Lf %zu %s", 1.5f, 1.5L, sizeof pair, "a");
  }
}

// Whatever gets a va_list may move it on, so only its first use has the arguments of the call.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define STARTED(list) va_list list; va_start(list, format)

static void measured_first(const char *format, ...) {
  STARTED(list);
  char *text = malloc(vsnprintf(NULL, 0, format, list) + 1); // SAFE
  if (text) vsprintf(text, format, list); // OPEN
}

static void measured_on_a_copy(const char *format, ...) {
  STARTED(list);
  va_list copy;
  va_copy(copy, list);
  char *text = malloc(vsnprintf(NULL, 0, format, copy) + 1); // SAFE
  if (text) vsprintf(text, format, list); // SAFE
}

static void copied_late(const char *format, ...) {
  STARTED(list);
  va_list copy;
  vprintf(format, list); // SAFE
  va_copy(copy, list);
  vprintf(format, copy); // OPEN
}

static void in_a_loop(const char *format, ...) {
  STARTED(list);
  while (getchar() != EOF) vprintf(format, list); // OPEN
}

static void started_anew(const char *format, ...) {
  va_list list;
  while (getchar() != EOF) {
    va_start(list, format);
    vprintf(format, list); // SAFE
    va_end(list);
  }
  va_start(list, format);
  vprintf(format, list); // SAFE
}

static void skip(va_list list) { (void)va_arg(list, char *); }

static void after_a_callee(const char *format, ...) {
  char text[4];
  STARTED(list);
  skip(list);
  vsprintf(text, format, list); // OPEN
}

static void print_twice(const char *format, va_list list) {
  vprintf(format, list); // SAFE
  vfprintf(stderr, format, list); // OPEN
}

static void in_a_callee(const char *format, ...) {
  STARTED(list);
  print_twice(format, list);
}

int main(int argc, char **argv) {
  switch (argc) {
    case 1: measured_first("%s", "a"); break;
    case 2: measured_on_a_copy("%s", "a"); break;
    case 3: copied_late("%s", "a"); break;
    case 4: in_a_loop("%s", "a"); break;
    case 5: started_anew("%s", "a"); break;
    case 6: after_a_callee("%s", "a", "too long"); break;
    default: in_a_callee("%s", "a");
  }
}

/* Syntax that CDT does not parse by itself, or parses in two ways. */
#define _GNU_SOURCE
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <sys/socket.h>
#include <netinet/in.h>
#include <tgmath.h>

typedef struct node { struct node *node; } node;
typedef int T;
static _Thread_local _Atomic(int) counter;
_Noreturn void stop(void) __asm__("halt");
__asm__("nop");
int café<:2:> = <%1, 2%>;
implicit;

old(a, b, c) char *b; register T a; { return a + *b + c; }
int bare(a, b) { return a + b; }
int (*pick(which))(int, int) int which; { return which ? bare : 0; }
void (*signalled(int n, void (*handler)(int)))(int) { return n ? handler : 0; }
long area(int n, int m, char rows[static const n][m], char (*)[*]);

int varied(int n, char rows[n][n + 1], ...) {
  va_list list;
  va_start(list, rows);
  *va_arg(list, int *) = sizeof rows[0] + sizeof(char[n]);
  va_end(list);
  return *"a" + 1["bc"];
}

int shadows(int T) {
  node *node = 0, *other = (node) + 1;
  for (int T = 0; (T) - 1; T++) T * 2;
  return (T) + sizeof(node) + (node == other) + (T) * (T);
}

int statements(int n, struct sockaddr_in *address) {
  __label__ again;
  static void *targets[] = {&&again, &&T};
  __auto_type copy = &n;
  __typeof__(*copy) __attribute__((unused)) twice = __extension__({ int t = n; t * 2; });
  _Static_assert(sizeof twice == sizeof n, "");
again:
  switch (n) {
    case 1 ... 3: n++; __attribute__((fallthrough));
    case 4: if (n) case 5: n--; else if (n > 9) break; else default: ;
  }
  switch (n) case 7: n = 0;
  if (n) __asm__ volatile("" : "=r"(n) : "r"(twice), [name] "m"(*copy) : "memory");
  __asm__ goto("" : : : : again);
  assert(isdigit(n) && errno == 0);
  atomic_fetch_add(&counter, atomic_load(&counter));
  bind(n, (struct sockaddr *)address, undeclared(1.0f));
  do n = _Generic(n, T: n, default: 0) ?: (T)sqrt(2.0f); while (0);
  if (n) goto *targets[n & 1];
T:
  return (T){n} + sizeof __func__;
}

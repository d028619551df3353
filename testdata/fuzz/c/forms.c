typedef struct { char name[4]; unsigned bit : 1; } item __attribute__((aligned(8)));
enum { A, B = sizeof(item) };
_Static_assert(B == 8, "size");
static _Noreturn void stop(void);
int f(_Atomic int *p, ...) {
  item all[] = {[1] = {"ab", 1}};
  __auto_type n = _Generic(*p, int: 'a', default: L"x"[0]);
again: int v[n];
  switch (n) { case 1 ... 3: __attribute__((fallthrough)); default: goto again; }
  return ({ __builtin_offsetof(item, name[1]) + (int){2}; }) ?: all->name[v[0]];
}

/* Each V(...) is an integer constant, which strclean and the compiler must agree on. */
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#if __STDC_HOSTED__
#include <complex.h>
#include <limits.h>
#include <math.h>
#include <netinet/in.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/stat.h>
#include <wchar.h>
#endif

#define IS(e, T) _Generic((e), T: 1, default: 0)
#define SHAPE(T) sizeof(T) * 1000 + _Alignof(T)
char c, *p, table[3][5], text[] = "ab\n";
const char *cp;
unsigned u;
long l;
void *v;
float f;
struct bits { unsigned narrow : 3, full : 32; } b;
enum small { A, B = 5, C, FIVE = (int)(2.5 * 2), };
enum negative { N = -1 };
enum wide { W = 1LL << 40, W2 };
enum __attribute__((packed)) tiny { T = 200 };
typedef int word __attribute__((mode(HI)));
typedef float quad __attribute__((vector_size(16)));
typedef int loose __attribute__((aligned(1)));
typedef int T1, (*Handler)(int (T1), int (x));
struct flexible { char c; long data[]; };
struct nest { char a; union { short s; struct { char x; double y; }; }; int z[4]; };
struct shadow { T1 T1; T1 other; _Static_assert(1, ""); };
struct wanted { char c; _Alignas(16) char d; loose e; _Atomic long long g; };
struct empty {};
#pragma pack(push, outer, 2)
#pragma pack(push, 1)
struct one { char c; long l; };
#pragma pack(pop, outer)
struct natural { char c; long l; };
struct item { int a; char s[3]; } items[] = {1, "x", 2, "y", [5] = {3}, 4};
int (*chooser(int which))[7];
extern int late[];
int late[9];

V(IS(c < u, int)) V(IS(!p, int)) V(IS(4294967295, unsigned)) V(sizeof 4294967295)
V(IS(0xffffffff, unsigned)) V(IS(2147483648, long)) V(IS(1ul, unsigned long)) V(0b101) V(017)
V('\xff') V(sizeof 'a') V('ab') V(L'\xff') V(u'\u20ac') V(U'\U0001F600') V('\e') V('\101')
V(sizeof "ab\n") V(sizeof text) V(sizeof "\u20ac") V(sizeof L"a" "b") V(sizeof u"\U0001F600")
V(sizeof "é") V(sizeof L"é") V(sizeof u8"a") V(sizeof "\1234") V(sizeof "a\0b")
V(IS(c + c, int)) V(IS(u + l, long)) V(IS(c << l, int)) V(IS(f + 1, float)) V(IS(f + 1.0, double))
V(IS(b.narrow + 0, int)) V(IS(b.full + 0, unsigned)) V(IS(-b.narrow, int))
V(IS(1 ? p : cp, const char *)) V(IS(1 ? p : v, void *)) V(IS(1 ? p : (void *)0, char *))
V(IS(p - p, ptrdiff_t)) V(IS(&table[1], char (*)[5])) V(sizeof(0, table)) V(sizeof table[0])
V(sizeof(1 ? c : c)) V(sizeof(c = 1)) V(sizeof c++) V(sizeof *chooser(1)) V(sizeof late)
V(C) V(sizeof(enum small)) V((enum small)-1 < 0) V((enum negative)-1 < 0) V(sizeof W) V(W2)
V(sizeof(enum tiny)) V(sizeof T) V(SHAPE(word)) V(SHAPE(quad)) V(SHAPE(loose)) V(sizeof(Handler))
V(SHAPE(struct flexible)) V(SHAPE(struct nest)) V(SHAPE(struct shadow)) V(SHAPE(struct wanted))
V(SHAPE(struct empty)) V(SHAPE(struct one)) V(SHAPE(struct natural)) V(sizeof items)
V(offsetof(struct nest, y)) V(offsetof(struct nest, z[2])) V(offsetof(struct wanted, e))
V(SHAPE(long double)) V(SHAPE(double)) V(__alignof__(double)) V(SHAPE(double _Complex))
V(SHAPE(va_list)) V(SHAPE(max_align_t))

V(SHAPE(atomic_flag)) V(SHAPE(wchar_t))
V(-7 / 2) V(-7 % 2) V(-1 < 1u) V(-1L < 1u) V(-8 >> 1) V(~0u >> 1) V((char)200) V((_Bool)256)
V(0 && 1 / 0) V(3 ?: 4) V(SIZE_MAX >> 1) V(UINT64_C(1) << 40)
V((T1)+1) V((T1)(2)) V(sizeof(T1) * 2) V(sizeof(int[3]){0}) V(FIVE)
V(__builtin_types_compatible_p(__typeof__(table), char[3][5])) V(__builtin_constant_p(3))
V(__builtin_types_compatible_p(char, signed char)) V(sizeof __builtin_choose_expr(0, c, l))
V(sizeof __builtin_strlen("")) V(sizeof __builtin_bswap16(1))
V(sizeof __atomic_load_n(&l, 0)) V(sizeof __sync_bool_compare_and_swap(&l, 0, 1))
V(sizeof 1.f) V(sizeof 1e3) V(sizeof 0x1p3L) V(sizeof(quad){0}[1])
#ifdef __SIZEOF_INT128__
V(SHAPE(unsigned __int128)) V(IS((__int128_t)1 + 1ul, __int128))
#endif
#if __STDC_HOSTED__
V(SHAPE(jmp_buf)) V(SHAPE(FILE)) V(SHAPE(struct stat))
V(SHAPE(struct sigaction)) V(SHAPE(siginfo_t)) V(SHAPE(pthread_mutex_t))
V(SHAPE(mbstate_t)) V(SHAPE(struct epoll_event)) V(SHAPE(struct sockaddr_in6))
V(INT_MIN) V(LLONG_MAX) V(sizeof HUGE_VALL)
V(sizeof NAN) V(sizeof I) V(sizeof __real__(1.0 * I))
#endif

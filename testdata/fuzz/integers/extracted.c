/* The integer program: each run of the C program is a run of this one.
   CHECK(id, condition, values...) asserts the condition; SITE says what the id stands for.
   ANY is any value of its type, and so is UNKNOWN, which says what was not followed.
   assume(condition) ends each run in which the condition is false. */
#define FORMAT(version)
#define ASSUMING(text)
#define SITE(id, kind, file, line, column, function, message)
#define COPY_OF(function)
#define CHECK(id, ...) check_holds(CONDITION(__VA_ARGS__, 0) != 0)
#define CONDITION(condition, ...) (condition)
#define ANY(type) ((type)any_value())
#define UNKNOWN(type, reason) ANY(type)
#define WIDE(type, high, low) ((type)((unsigned __int128)(high) << 64 | (low)))
#define LONG_MIN (-9223372036854775807L - 1)
long any_value(void);
void assume(_Bool condition);
void check_holds(_Bool condition);

FORMAT(1)
ASSUMING("no object is larger than 1 GiB")
ASSUMING("no earlier check has failed in the same run")
ASSUMING("the program does not rely on bytes that it never wrote")
ASSUMING("the program does not rely on an order of evaluation, or a placement of objects, that C leaves open")
ASSUMING("library functions do as their models say; printf and fgets do not fail part-way")
SITE(1, "null", "p.c", 1, 40, "f", "writes s[i], but s is null")
SITE(2, "lifetime", "p.c", 1, 40, "f", "writes s[i], but the buffer of s is freed or out of scope")
SITE(3, "read-only", "p.c", 1, 40, "f", "writes s[i], but s points into a literal or a constant")
SITE(4, "bounds", "p.c", 1, 40, "f", "writes s[{0}], but s has room for {1} bytes")

long sOffset;
int i_2;
long sAlloc;
#define main integer_main /* C allows main no such signature */
void f(void);

void main(void) {
  long bAlloc;
  int i;
  // from p.c:2:1
  bAlloc = 4;
  i = 0;
  while (i < 5) {
    sOffset = 0;
    sAlloc = bAlloc;
    i_2 = i;
    f();
    i = i + 1;
  }
}

void f(void) {
  // from p.c:1:1
  CHECK(1, 1); // null at p.c:1:40
  CHECK(2, 1); // lifetime at p.c:1:40
  CHECK(3, 1); // read-only at p.c:1:40
  CHECK(4, 0 - sOffset <= i_2 && i_2 < sAlloc, i_2, sAlloc); // bounds at p.c:1:40
}

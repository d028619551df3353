/* The shadows of a pointer, and how checks on them are compiled. */
#ifndef STRCLEAN_RUNTIME
#pragma GCC system_header
#endif

/* Whether the buffer lives and lacks the flag. Often the compiler can see that it is static. */
STRCLEAN_INLINE int strclean_lives(strclean_key key, unsigned flag) {
  int is_static = !(key & ~(STRCLEAN_ORIGINS | STRCLEAN_READ_ONLY));
  if (__builtin_constant_p(is_static) && is_static) return !(key & flag);
  if (!flag) return strclean_locks[key >> STRCLEAN_LOCK_SHIFT] == (unsigned short)key;
  return strclean_locks[key >> STRCLEAN_LOCK_SHIFT] == (key & (0xFFFF | flag));
}

#define STRCLEAN_ALLOC(p, buffer) ((long)((buffer).end - STRCLEAN_WORD(p)))
#define STRCLEAN_OFFSET(p, buffer) ((long)(STRCLEAN_WORD(p) - (buffer).start))
#define STRCLEAN_IS_LIVE(p, buffer) strclean_lives((buffer).key, 0)
#define STRCLEAN_IS_WRITABLE(p, buffer) (!((buffer).key & STRCLEAN_READ_ONLY))
#define STRCLEAN_DIFF(p, q) ((long)(STRCLEAN_WORD(p) - STRCLEAN_WORD(q)))
#define STRCLEAN_OVERLAPS(p, p_offset, p_alloc, q, q_offset, q_alloc) \
  (STRCLEAN_WORD(p) - (p_offset) < STRCLEAN_WORD(q) + (q_alloc) &&    \
   STRCLEAN_WORD(q) - (q_offset) < STRCLEAN_WORD(p) + (p_alloc))
#define STRCLEAN_FOLLOWED(f) 1
#define STRCLEAN_NOT_FOLLOWED(reason) 1

/* One instrumented file. */
typedef struct {
  strclean_key origin;
  const char *sites, *origins;
  _Bool *seen;
  int count;
  void *state;
  unsigned long long proof; /* The analysis whose proved checks it leaves out, or 0. */
} strclean_unit;

/* An access, as a number: from the lowest bit up these flags, its first check, its size. */
enum {
  STRCLEAN_CHECKS_NULL = 1,
  STRCLEAN_CHECKS_LIFETIME = 2,
  STRCLEAN_CHECKS_READ_ONLY = 4,
  STRCLEAN_CHECKS_BOUNDS = 8,
  STRCLEAN_BY_INDEX = 16
};
#define STRCLEAN_SITE_SHIFT 5
#define STRCLEAN_SIZE_SHIFT 32

/* A report changes nothing that the program can see, and tells whether it must stop. Said so, it
   lets the compiler keep the program's values in registers across a check. */
#ifdef STRCLEAN_RUNTIME
#define STRCLEAN_REPORTS
#else
#define STRCLEAN_REPORTS STRCLEAN_LEAF __attribute__((__pure__))
#endif

void strclean_open(strclean_unit *);
void strclean_close(strclean_unit *);
int strclean_is_recording(void);
STRCLEAN_REPORTS int strclean_fail_at(strclean_word, strclean_unit *, int, strclean_key, long, long);
STRCLEAN_REPORTS int strclean_examine_at(strclean_word, strclean_unit *, unsigned long long, strclean_word, long,
                                         strclean_word, strclean_word, strclean_key);
STRCLEAN_REPORTS int strclean_examine_stored(strclean_word, strclean_unit *, unsigned long long, strclean_word, long,
                                             strclean_word);
STRCLEAN_LEAF __attribute__((__noreturn__)) void strclean_stop(void);
void strclean_audit_missed(strclean_unit *, int, strclean_key, long, long);

/* No caller has a local below this address. */
#define STRCLEAN_STACK_END (STRCLEAN_WORD(__builtin_frame_address(0)) + 2 * sizeof(void *))
#define STRCLEAN_COLD __attribute__((__cold__, __noinline__, __unused__)) static
#define STRCLEAN_UNIT(count, proof)                                                                    \
  static _Bool strclean_seen[(count) + 1];                                                             \
  static strclean_key strclean_first_origin; /* A copy that no store of the program can alias. */      \
  static long strclean_keeps;                                                                          \
  static strclean_unit strclean_this =                                                                 \
      {0, strclean_sites, strclean_origins, strclean_seen, count, 0, proof};                           \
  __attribute__((__constructor__(101))) static void strclean_opening(void) {                           \
    strclean_open(&strclean_this);                                                                     \
    strclean_first_origin = strclean_this.origin;                                                      \
    strclean_keeps = strclean_is_recording() ? 0 : -1;                                                 \
  }                                                                                                    \
  __attribute__((__destructor__(101))) static void strclean_closing(void) {                            \
    strclean_close(&strclean_this);                                                                    \
  }                                                                                                    \
  STRCLEAN_COLD void strclean_failed(int index, strclean_key key, long first, long second) {           \
    if (strclean_fail_at(STRCLEAN_STACK_END, &strclean_this, index, key, first, second))               \
      strclean_stop();                                                                                 \
  }                                                                                                    \
  STRCLEAN_COLD void strclean_doubted(unsigned long long access, strclean_word p, long position,       \
                                      strclean_word start, strclean_word end, strclean_key key) {      \
    if (strclean_examine_at(STRCLEAN_STACK_END, &strclean_this, access, p, position, start, end, key)) \
      strclean_stop();                                                                                 \
  }                                                                                                    \
  STRCLEAN_COLD void strclean_doubted_at(unsigned long long access, strclean_word p, long position,    \
                                         strclean_word slot) {                                         \
    if (strclean_examine_stored(STRCLEAN_STACK_END, &strclean_this, access, p, position, slot))        \
      strclean_stop();                                                                                 \
  }

#define STRCLEAN_LIKELY(holds) __builtin_expect(!!(holds), 1)
#define STRCLEAN_TEST(holds, index, buffer, first, second) \
  (__builtin_expect(!(holds), 0) ? strclean_failed(index, (buffer).key, first, second) : (void)0)
/* An integer may be dressed as a pointer, so only one with a buffer is held to it as it moves. */
#define STRCLEAN_TEST_MOVE(holds, index, buffer, first, second) \
  STRCLEAN_TEST(STRCLEAN_LIKELY(holds) || !((buffer).key & ~STRCLEAN_STORED), index, buffer, first, second)
#define STRCLEAN_MARK(index) (void)(strclean_seen[index] = 1)
#define STRCLEAN_NO_REPORT strclean_make(0, 0, STRCLEAN_READ_ONLY)

/* The checks of one access are one quick test, which implies them all. Audit mode sees that it does.
   The test needs addresses that are positive as a long. */
#if __SIZEOF_LONG__ < 8
#define STRCLEAN_ACCESS(...) (void)0
#define STRCLEAN_TESTED STRCLEAN_TEST
#define STRCLEAN_IMPLIED(holds) (holds)
#else
#define STRCLEAN_NUMBER(index, flags, size) (size##ULL << STRCLEAN_SIZE_SHIFT | index##ULL << STRCLEAN_SITE_SHIFT | flags)
#define STRCLEAN_ACCESS(p, buffer, position, index, flags, size, passes)                               \
  ((passes) ? (void)0                                                                                  \
            : strclean_doubted(STRCLEAN_NUMBER(index, flags, size), STRCLEAN_WORD(p), position, buffer.start, \
                               buffer.end, buffer.key))
#ifdef STRCLEAN_AUDIT
#define STRCLEAN_TESTED(holds, index, buffer, first, second) \
  ((holds) ? (void)0 : strclean_audit_missed(&strclean_this, index, (buffer).key, first, second))
#define STRCLEAN_IMPLIED(holds) (holds)
#else
#define STRCLEAN_TESTED(...) (void)0
#define STRCLEAN_IMPLIED(holds) 1
#endif
#endif

/* For a single access through a pointer in memory, the seal is only looked at if the quick test fails. */
#if __SIZEOF_LONG__ < 8 || defined STRCLEAN_AUDIT
#define STRCLEAN_COMPANION_AT(name, slot) STRCLEAN_COMPANION(name, STRCLEAN_BUFFER_AT(slot))
#define STRCLEAN_ACCESS_AT STRCLEAN_ACCESS
#else
/* Member by member, so that the compiler makes no copy in memory. */
STRCLEAN_INLINE strclean_buffer strclean_unverified(const strclean_entry *entry) {
  return strclean_make(entry->buffer.start, entry->buffer.end - entry->buffer.start, entry->buffer.key);
}

#define STRCLEAN_COMPANION_AT(name, slot)                                                     \
  __attribute__((__unused__)) strclean_word strclean_slot_of_##name = STRCLEAN_WORD(&(slot)); \
  __attribute__((__unused__)) strclean_buffer name = strclean_unverified(STRCLEAN_ENTRY(strclean_slot_of_##name))
#define STRCLEAN_ACCESS_AT(p, buffer, position, index, flags, size, passes) \
  ((passes) ? (void)0                                                       \
            : strclean_doubted_at(STRCLEAN_NUMBER(index, flags, size), STRCLEAN_WORD(p), position, strclean_slot_of_##buffer))
#endif

#define STRCLEAN_IS_LIVE_AND_WRITABLE(p, buffer) strclean_lives(buffer.key, STRCLEAN_READ_ONLY)
/* No buffer starts at 0, so this is false of a null pointer too. */
#define STRCLEAN_STARTS_WITHIN(p, buffer) ((long)(p) >= (long)buffer.start)
/* The sum cannot wrap, as the start of the bytes is known to be within. */
#define STRCLEAN_ENDS_WITHIN(p, buffer, bytes) (STRCLEAN_WORD(p) + (bytes - 1) < buffer.end)
#define STRCLEAN_IS_SMALL(i) (sizeof(i) < 8 || (long)(i) == (int)(i))
#define STRCLEAN_IS_BELOW(i, count) ((strclean_word)(long)(i) < (strclean_word)count)
#define STRCLEAN_ELEMENT(p, i, size) (STRCLEAN_WORD(p) + (long)(i) * size##UL)
#define STRCLEAN_HAS_ELEMENT(p, buffer, i, size)                                                            \
  ((size == 1 || STRCLEAN_IS_SMALL(i)) && STRCLEAN_STARTS_WITHIN(STRCLEAN_ELEMENT(p, i, size), buffer) && \
   STRCLEAN_ENDS_WITHIN(STRCLEAN_ELEMENT(p, i, size), buffer, size))
#define STRCLEAN_HAS_SIZE_FOR(p, buffer, i, size)                                 \
  ((size == 1 || STRCLEAN_IS_SMALL(i)) && (long)(buffer.end - buffer.start) >= size && \
   STRCLEAN_ELEMENT(p, i, size) - buffer.start <= buffer.end - buffer.start - size)

/* Tests by the room that an earlier one has measured. A buffer that is not `fit` has none. */
#define STRCLEAN_HAS_ROOM(p, buffer, bytes) (STRCLEAN_ROOM(buffer) >= bytes)
#define STRCLEAN_MEASURES(p, buffer, fit, bytes)                                        \
  ((STRCLEAN_LIKELY(fit) && STRCLEAN_LIKELY(STRCLEAN_STARTS_WITHIN(p, buffer)) &&       \
    (STRCLEAN_ROOM(buffer) = STRCLEAN_ALLOC(p, buffer),                                \
     STRCLEAN_LIKELY(bytes == 1 ? STRCLEAN_ENDS_WITHIN(p, buffer, 1) : STRCLEAN_HAS_ROOM(p, buffer, bytes)))) || \
   (STRCLEAN_ROOM(buffer) = 0))

/* In a loop, a test that passes keeps what it found, and later rounds neither test anew nor leave a mark.
   So nothing is kept while results are recorded. A whole program always records them, and always marks. */
#if __SIZEOF_LONG__ < 8
#define STRCLEAN_IN_LOOP(kept, test, mark) mark
#elif defined STRCLEAN_WHOLE_PROGRAM || defined STRCLEAN_AUDIT
#define STRCLEAN_IN_LOOP(kept, test, mark) ((kept) ? (void)0 : test, mark)
#define STRCLEAN_KEEP(kept, value, wanted) (kept = (long)(value) & -(long)(wanted), 1)
#else
#define STRCLEAN_IN_LOOP(kept, test, mark) ((kept) ? (void)0 : (test, mark))
#define STRCLEAN_KEEP(kept, value, wanted) (kept = (long)(value) & strclean_keeps & -(long)(wanted), 1)
#endif
#define STRCLEAN_KEEP_ROOM(p, buffer, size, wanted) \
  STRCLEAN_KEEP(STRCLEAN_KEPT(room, buffer), STRCLEAN_ALLOC(p, buffer), wanted)
#define STRCLEAN_KEEP_END(p, buffer, size, wanted) STRCLEAN_KEEP(STRCLEAN_KEPT(end, buffer), buffer.end, wanted)
#define STRCLEAN_KEEP_COUNT(p, buffer, size, wanted)                              \
  (!STRCLEAN_STARTS_WITHIN(p, buffer) || !STRCLEAN_ENDS_WITHIN(p, buffer, 1) ||   \
   STRCLEAN_KEEP(STRCLEAN_KEPT(count, buffer), (buffer.end - STRCLEAN_WORD(p)) / size, wanted))
#define STRCLEAN_KEEP_SPAN(p, buffer, size, wanted) \
  ((long)(buffer.end - buffer.start) < size ||      \
   STRCLEAN_KEEP(STRCLEAN_KEPT(span, buffer), buffer.end - buffer.start - (size - 1), wanted))
#define STRCLEAN_KEPT_ROOM(p, buffer, bytes) (STRCLEAN_KEPT(room, buffer) >= bytes)
#define STRCLEAN_KEPT_END(p, buffer, bytes) (STRCLEAN_WORD(p) + (bytes - 1) < (strclean_word)STRCLEAN_KEPT(end, buffer))
#define STRCLEAN_KEPT_COUNT(p, buffer, i, size) STRCLEAN_IS_BELOW(i, STRCLEAN_KEPT(count, buffer))
#define STRCLEAN_KEPT_SPAN(p, buffer, i, size) \
  ((size == 1 || STRCLEAN_IS_SMALL(i)) &&      \
   STRCLEAN_ELEMENT(p, i, size) - buffer.start < (strclean_word)STRCLEAN_KEPT(span, buffer))

/* The check of a move forwards by a constant. */
#define STRCLEAN_ADVANCES(p, buffer, bytes) (STRCLEAN_WORD(p) + bytes <= buffer.end)
/* Implies the check of a move, and spares its two divisions. */
#define STRCLEAN_MOVES_WITHIN(p, buffer, i, size)                                             \
  (sizeof(long) > 4 && STRCLEAN_LIKELY(STRCLEAN_IS_SMALL(i)) &&                               \
   STRCLEAN_LIKELY(STRCLEAN_STARTS_WITHIN(STRCLEAN_ELEMENT(p, i, size), buffer)) &&           \
   STRCLEAN_LIKELY(STRCLEAN_ELEMENT(p, i, size) <= buffer.end))

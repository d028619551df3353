/* Strings, formats and heap blocks: what the checks of library calls ask, and what they report. */
#ifndef STRCLEAN_RUNTIME
#pragma GCC system_header
#endif

#define STRCLEAN_PURE STRCLEAN_LEAF __attribute__((__pure__))
#define STRCLEAN_TEXT(p) ((const char *)STRCLEAN_WORD(p))

/* Lengths, found by a scan that stays within the buffer. */

STRCLEAN_PURE long strclean_len(strclean_word, long, long, unsigned long);
STRCLEAN_PURE long strclean_wide_len(strclean_word, long, long);
STRCLEAN_PURE int strclean_is_null(strclean_word, long, long);
STRCLEAN_PURE long strclean_up_to(strclean_word, long, int, unsigned long);

STRCLEAN_INLINE unsigned long strclean_times(unsigned long a, unsigned long b) {
  unsigned long product;
  return __builtin_mul_overflow(a, b, &product) ? -1UL : product;
}

#define STRCLEAN_LEN(p, offset, alloc) STRCLEAN_LEN_UP_TO(p, offset, alloc, -1UL)
#define STRCLEAN_LEN_UP_TO(p, offset, alloc, most) strclean_len(STRCLEAN_WORD(p), offset, alloc, most)
#define STRCLEAN_WIDE_LEN(p, offset, alloc) strclean_wide_len(STRCLEAN_WORD(p), offset, alloc)
#define STRCLEAN_IS_NULL(p, offset, alloc) strclean_is_null(STRCLEAN_WORD(p), offset, alloc)
#define STRCLEAN_UP_TO(p, alloc, c, n) strclean_up_to(STRCLEAN_WORD(p), alloc, c, n)
#define STRCLEAN_TIMES(a, b) strclean_times(a, b)

/* Formats */

long strclean_printed(const char *, ...);
long strclean_vprinted(const char *, __builtin_va_list);
int strclean_prints(int, const char *, ...);
int strclean_vprints(const char *, __builtin_va_list);
int strclean_apart(strclean_word, const char *, ...);
int strclean_vapart(strclean_word, const char *, __builtin_va_list);
long strclean_scanned(const char *, const char *, int, long, long);
long strclean_scanned_from(void *, const char *, int, long, long);
int strclean_scan_fits(void *, const char *, const char *, int, long);

#define STRCLEAN_PRINTED(...) strclean_printed(__VA_ARGS__)
#define STRCLEAN_VPRINTED(...) strclean_vprinted(__VA_ARGS__)
#define STRCLEAN_PRINTS(...) strclean_prints(__VA_ARGS__)
#define STRCLEAN_VPRINTS(...) strclean_vprints(__VA_ARGS__)
#define STRCLEAN_APART(p, ...) strclean_apart(STRCLEAN_WORD(p), __VA_ARGS__)
#define STRCLEAN_VAPART(p, ...) strclean_vapart(STRCLEAN_WORD(p), __VA_ARGS__)
#define STRCLEAN_SCANNED(input, ...) strclean_scanned(STRCLEAN_TEXT(input), __VA_ARGS__)
#define STRCLEAN_SCANNED_FROM(...) strclean_scanned_from(__VA_ARGS__)
#define STRCLEAN_SCAN_FITS(stream, input, ...) strclean_scan_fits(stream, STRCLEAN_TEXT(input), __VA_ARGS__)
#define STRCLEAN_AT_MOST(most) 0L

/* Heap blocks */

STRCLEAN_LEAF int strclean_is_freeable(strclean_word, strclean_key);
STRCLEAN_LEAF strclean_buffer strclean_block(strclean_word, strclean_word, strclean_word, strclean_key);
STRCLEAN_LEAF strclean_buffer strclean_string_block(strclean_word, int, strclean_key);
STRCLEAN_LEAF strclean_buffer strclean_hooked(strclean_word, strclean_word, strclean_word, strclean_key);
STRCLEAN_LEAF void strclean_freeing(strclean_word);
STRCLEAN_LEAF void strclean_resizing(strclean_word);
STRCLEAN_LEAF strclean_buffer strclean_resized(strclean_word, strclean_word, strclean_key);
STRCLEAN_LEAF void strclean_stored_block(strclean_word, strclean_word, strclean_key);

/* The result of a function with alloc_size: the buffer that it gave, or else one of that size. */
STRCLEAN_INLINE strclean_buffer strclean_sized(strclean_buffer given, strclean_word p, strclean_word size,
                                               strclean_key origin) {
  return given.key || !p || (long)size < 0 ? given : strclean_make(p, size, origin);
}

STRCLEAN_INLINE strclean_buffer strclean_allocated(strclean_buffer given, strclean_word f, strclean_word p,
                                                   strclean_word size, strclean_key origin) {
  return given.key ? given : strclean_hooked(f, p, size, origin);
}

#define STRCLEAN_ALLOCATED_BY(f, p, n, size, origin)                                    \
  strclean_allocated(STRCLEAN_RETURNED(f, p), STRCLEAN_WORD(f), STRCLEAN_WORD(p), \
                     strclean_times(n, size), STRCLEAN_ORIGIN(origin))
#define STRCLEAN_SIZED(given, p, size, origin) strclean_sized(given, STRCLEAN_WORD(p), size, STRCLEAN_ORIGIN(origin))
#define STRCLEAN_IS_FREEABLE(p, buffer) strclean_is_freeable(STRCLEAN_WORD(p), (buffer).key)
#define STRCLEAN_NEW_BLOCK(p, size, origin) strclean_block(STRCLEAN_WORD(p), size, 0, STRCLEAN_ORIGIN(origin))
#define STRCLEAN_ZEROED_BLOCK(p, n, size, origin) \
  strclean_block(STRCLEAN_WORD(p), strclean_times(n, size), -1UL, STRCLEAN_ORIGIN(origin))
#define STRCLEAN_NEW_STRING(p, origin) strclean_string_block(STRCLEAN_WORD(p), 0, STRCLEAN_ORIGIN(origin))
#define STRCLEAN_NEW_WIDE_STRING(p, origin) strclean_string_block(STRCLEAN_WORD(p), 1, STRCLEAN_ORIGIN(origin))
#define STRCLEAN_NEW_ON_STACK(p, size, scope, origin) \
  STRCLEAN_STACK_BUFFER(__builtin_memset(p, STRCLEAN_FRESH_BYTE, size), size, scope, origin)
#define STRCLEAN_FREEING(p) strclean_freeing(STRCLEAN_WORD(p))
#define STRCLEAN_RESIZING(p) strclean_resizing(STRCLEAN_WORD(p))
#define STRCLEAN_RESIZED_BLOCK(p, n, size, origin) \
  strclean_resized(STRCLEAN_WORD(p), strclean_times(n, size), STRCLEAN_ORIGIN(origin))
#define STRCLEAN_LINE_BLOCK(line, size, origin) \
  strclean_stored_block(STRCLEAN_WORD(line), *(size), STRCLEAN_ORIGIN(origin))
#define STRCLEAN_PRINTED_BLOCK(length, p, origin) \
  ((length) < 0 ? (void)0 : strclean_stored_block(STRCLEAN_WORD(p), (length) + 1UL, STRCLEAN_ORIGIN(origin)))
#define STRCLEAN_ALIGNED_BLOCK(error, p, size, origin) \
  ((error) ? (void)0 : strclean_stored_block(STRCLEAN_WORD(p), size, STRCLEAN_ORIGIN(origin)))

/* Functions that move pointers, or give one into a buffer of the caller's */

extern __thread strclean_buffer strclean_tokenised;
STRCLEAN_LEAF strclean_buffer strclean_environment_string(strclean_word);
STRCLEAN_LEAF strclean_buffer strclean_next_token(strclean_word, strclean_word, strclean_buffer, strclean_word);
STRCLEAN_LEAF void strclean_sorting(strclean_word, strclean_word, strclean_word);
STRCLEAN_LEAF void strclean_sorted(strclean_word, strclean_word, strclean_word);
void strclean_save(void);

STRCLEAN_INLINE strclean_buffer strclean_within(strclean_word p, strclean_buffer b) {
  return b.start <= p && p <= b.end ? b : STRCLEAN_NO_BUFFER;
}

STRCLEAN_INLINE void strclean_end_pointer(strclean_word slot, strclean_buffer b) {
  if (slot) strclean_store(slot, STRCLEAN_WORD(*(char **)slot), b);
}

STRCLEAN_INLINE void strclean_tokenising(strclean_word p, strclean_buffer b) {
  if (!p) return;
  strclean_tokenised = b;
  strclean_tokenised.key |= STRCLEAN_STORED;
}

/* Tests of the pointers that a function finds in memory. Where it only goes on from its own last
   call, the pointer was fit then. */

STRCLEAN_PURE int strclean_may_live(strclean_buffer);
STRCLEAN_PURE int strclean_can_split(strclean_word);
STRCLEAN_LEAF int strclean_holds_line(strclean_word, unsigned long);

#define STRCLEAN_REQUIRED(test) (test)
#define STRCLEAN_NEVER() 0
#define STRCLEAN_CAN_GO_ON(p) (STRCLEAN_WORD(p) || strclean_may_live(strclean_tokenised))
#define STRCLEAN_CAN_GO_ON_AT(p, rest) (STRCLEAN_WORD(p) || STRCLEAN_CAN_SPLIT(rest))
#define STRCLEAN_CAN_SPLIT(rest) strclean_can_split(STRCLEAN_WORD(rest))
#define STRCLEAN_HOLDS_LINE(line, size) strclean_holds_line(STRCLEAN_WORD(line), *(size))

#define STRCLEAN_WITHIN(p, buffer) strclean_within(STRCLEAN_WORD(p), buffer)
#define STRCLEAN_ENVIRONMENT_STRING(p) strclean_environment_string(STRCLEAN_WORD(p))
#define STRCLEAN_END_POINTER(end, buffer) strclean_end_pointer(STRCLEAN_WORD(end), buffer)
#define STRCLEAN_TOKENISING(p, buffer) strclean_tokenising(STRCLEAN_WORD(p), buffer)
#define STRCLEAN_TOKEN(p) STRCLEAN_WITHIN(p, strclean_tokenised)
#define STRCLEAN_NEXT_TOKEN(p, text, buffer, rest) \
  strclean_next_token(STRCLEAN_WORD(p), STRCLEAN_WORD(text), buffer, STRCLEAN_WORD(rest))
#define STRCLEAN_COPYING(to, from, size) \
  strclean_copy(STRCLEAN_WORD(to), STRCLEAN_WORD(from), size, STRCLEAN_WORD(from))
#define STRCLEAN_SORTING(base, n, size) strclean_sorting(STRCLEAN_WORD(base), n, size)
#define STRCLEAN_SORTED(base, n, size) strclean_sorted(STRCLEAN_WORD(base), n, size)
#define STRCLEAN_ENDING() strclean_save()

/* The updates after a write. A scan finds a length where a check needs it, so only audit runs them. */

void strclean_audit_write(const char *, strclean_word, long, long, int, long, long);
void strclean_audit_alias(const char *, strclean_word, long, long, int);
void strclean_audit_source(long);
void strclean_audit_move(strclean_word, long, long, int, long, const char *, int);
void strclean_audit_update(char, const char *, const char *, int);

#ifdef STRCLEAN_AUDIT
#define STRCLEAN_AUDIT_WRITE(s, ...) strclean_audit_write(#s, STRCLEAN_WORD(s), __VA_ARGS__)
#define STRCLEAN_AUDIT_ALIAS(a, ...) strclean_audit_alias(#a, STRCLEAN_WORD(a), __VA_ARGS__)
#define STRCLEAN_AUDIT_SOURCE(len) strclean_audit_source(len)
#define STRCLEAN_AUDIT_MOVE(q, ...) strclean_audit_move(STRCLEAN_WORD(q), __VA_ARGS__, __FILE__, __LINE__)
#define STRCLEAN_UPDATE(rule, p) strclean_audit_update(rule, #p, __FILE__, __LINE__)
#define STRCLEAN_THEN(write, ...)                \
  __extension__({                                \
    __auto_type strclean_written = write;        \
    __VA_ARGS__;                                 \
    strclean_written;                            \
  })
#else
#define STRCLEAN_AUDIT_WRITE(...) (void)0
#define STRCLEAN_AUDIT_ALIAS(...) (void)0
#define STRCLEAN_AUDIT_SOURCE(len) (void)0
#define STRCLEAN_AUDIT_MOVE(...) (void)0
#define STRCLEAN_UPDATE(rule, p) (void)0
#define STRCLEAN_THEN(write, ...) write
#endif

#define STRCLEAN_RECOMPUTE(p) STRCLEAN_UPDATE('r', p)
#define STRCLEAN_STORE_UPDATE(s) STRCLEAN_UPDATE('s', s)
#define STRCLEAN_COPY_UPDATE(s, t) STRCLEAN_UPDATE('c', s)
#define STRCLEAN_APPEND_UPDATE(s, t) STRCLEAN_UPDATE('a', s)
#define STRCLEAN_DESTRUCTIVE_UPDATE(a, s) STRCLEAN_UPDATE('d', a)

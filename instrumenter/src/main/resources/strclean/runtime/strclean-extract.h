/* Instrumented C as the extractor reads it: the checks stay, and the bookkeeping vanishes. */
void __strclean_check(int, const char *, const char *, int, int, const char *, _Bool, ...);
long __strclean_alloc(const volatile void *);
long __strclean_offset(const volatile void *);
long __strclean_len(const volatile void *);
long __strclean_wide_len(const volatile void *);
int __strclean_live(const volatile void *);
int __strclean_writable(const volatile void *);
int __strclean_freeable(const volatile void *);
int __strclean_overlaps(const volatile void *, const volatile void *);
long __strclean_diff(const volatile void *, const volatile void *);
long __strclean_upto(const volatile void *, int, unsigned long);
long __strclean_printed(const char *, ...);
long __strclean_vprinted(const char *, __builtin_va_list);
int __strclean_prints(const char *, ...);
int __strclean_vprints(const char *, __builtin_va_list);
int __strclean_apart(const volatile void *, const char *, ...);
int __strclean_vapart(const volatile void *, const char *, __builtin_va_list);
int __strclean_followed(const void *);
long __strclean_at_most(long);
int __strclean_unknown(const char *);
void __strclean_expire(const volatile void *);

#define STRCLEAN_ALLOC(p, buffer) __strclean_alloc(p)
#define STRCLEAN_ALLOC_OF_ARRAY(s) __strclean_alloc(s)
#define STRCLEAN_OFFSET(p, buffer) __strclean_offset(p)
#define STRCLEAN_LEN(p, offset, alloc) __strclean_len(p)
#define STRCLEAN_LEN_UP_TO(p, offset, alloc, most) __strclean_len(p)
#define STRCLEAN_WIDE_LEN(p, offset, alloc) __strclean_wide_len(p)
#define STRCLEAN_IS_NULL(p, offset, alloc) (__strclean_len(p) < (alloc))
#define STRCLEAN_IS_LIVE(p, buffer) __strclean_live(p)
#define STRCLEAN_IS_WRITABLE(p, buffer) __strclean_writable(p)
#define STRCLEAN_IS_FREEABLE(p, buffer) __strclean_freeable(p)
#define STRCLEAN_OVERLAPS(p, p_offset, p_alloc, q, q_offset, q_alloc) __strclean_overlaps(p, q)
#define STRCLEAN_DIFF(p, q) __strclean_diff(p, q)
#define STRCLEAN_UP_TO(p, alloc, c, n) __strclean_upto(p, c, n)
#define STRCLEAN_PRINTED(...) __strclean_printed(__VA_ARGS__)
#define STRCLEAN_VPRINTED(...) __strclean_vprinted(__VA_ARGS__)
#define STRCLEAN_PRINTS(count, ...) __strclean_prints(__VA_ARGS__)
#define STRCLEAN_VPRINTS(...) __strclean_vprints(__VA_ARGS__)
#define STRCLEAN_APART(...) __strclean_apart(__VA_ARGS__)
#define STRCLEAN_VAPART(...) __strclean_vapart(__VA_ARGS__)
#define STRCLEAN_SCANNED(input, format, number, most, room) __strclean_at_most(most)
#define STRCLEAN_SCANNED_FROM(stream, format, number, most, room) __strclean_at_most(most)
#define STRCLEAN_SCAN_FITS(...) __strclean_unknown("the format is not a plain literal")
#define STRCLEAN_AT_MOST(most) __strclean_at_most(most)
#define STRCLEAN_FOLLOWED(f) __strclean_followed(f)
#define STRCLEAN_NOT_FOLLOWED(reason) __strclean_unknown(reason)
#define STRCLEAN_REQUIRED(test) 1
#define STRCLEAN_TIMES(a, b) \
  ((b) == 0 || (unsigned long)(a) <= -1UL / (b) ? (unsigned long)(a) * (b) : -1UL)
#define STRCLEAN_THEN(write, ...) write
#define STRCLEAN_FLEXIBLE __attribute__((strclean_flexible))
#define STRCLEAN_EXPIRE(x) __strclean_expire(&x)

#define STRCLEAN_COMPANION(...) (void)0
#define STRCLEAN_COMPANION_AT(...) (void)0
#define STRCLEAN_BIND(...) (void)0
#define STRCLEAN_LEND(...) (void)0
#define STRCLEAN_SCOPE(...) (void)0
#define STRCLEAN_FILL(...) (void)0
#define STRCLEAN_STORE(...) (void)0
#define STRCLEAN_STORE_OWN(...) (void)0
#define STRCLEAN_STORE_INTO(...) (void)0
#define STRCLEAN_COPY_BUFFERS(...) (void)0
#define STRCLEAN_COPY_BUFFERS_INTO(...) (void)0
#define STRCLEAN_ADOPT(...) (void)0
#define STRCLEAN_INITIAL_BUFFERS(...) (void)0
#define STRCLEAN_PASS(...) (void)0
#define STRCLEAN_PASS_STRUCT(...) (void)0
#define STRCLEAN_RECEIVE_EXTRAS(...) (void)0
#define STRCLEAN_RETURN_BUFFER(...) (void)0
#define STRCLEAN_RETURN_STRUCT(...) (void)0
#define STRCLEAN_FREEING(...) (void)0
#define STRCLEAN_RESIZING(...) (void)0
#define STRCLEAN_COPYING(...) (void)0
#define STRCLEAN_SORTING(...) (void)0
#define STRCLEAN_SORTED(...) (void)0
#define STRCLEAN_TOKENISING(...) (void)0
#define STRCLEAN_END_POINTER(...) (void)0
#define STRCLEAN_LINE_BLOCK(...) (void)0
#define STRCLEAN_PRINTED_BLOCK(...) (void)0
#define STRCLEAN_ALIGNED_BLOCK(...) (void)0
#define STRCLEAN_ENDING(...) (void)0
#define STRCLEAN_RECOMPUTE(...) (void)0
#define STRCLEAN_STORE_UPDATE(...) (void)0
#define STRCLEAN_COPY_UPDATE(...) (void)0
#define STRCLEAN_APPEND_UPDATE(...) (void)0
#define STRCLEAN_DESTRUCTIVE_UPDATE(...) (void)0

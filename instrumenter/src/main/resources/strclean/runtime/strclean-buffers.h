/* Buffers, and how they follow pointers through memory. */
#ifndef STRCLEAN_RUNTIME
#pragma GCC system_header
#endif

#ifdef __OPTIMIZE__
#define STRCLEAN_INLINE static __inline__ __attribute__((__always_inline__, __unused__))
#else
#define STRCLEAN_INLINE static __inline__ __attribute__((__unused__))
#endif
#define STRCLEAN_LEAF __attribute__((__leaf__, __nothrow__))
#define STRCLEAN_WORD(p) ((strclean_word)(p))

/* An address. Kept as an integer, so that the compiler draws no conclusions from it. */
typedef unsigned long strclean_word;

/* From the lowest bit up: a generation, two flags, the number of an origin, the index of a lock.
   A buffer lives while its lock holds its generation. Lock 0 never changes. */
typedef unsigned long long strclean_key;
#define STRCLEAN_READ_ONLY (1ULL << 16)
#define STRCLEAN_STORED (1ULL << 17) /* It has been through the table, so it may be stale. */
#define STRCLEAN_ORIGIN_SHIFT 18
#define STRCLEAN_UNSET_KEY (1ULL << STRCLEAN_ORIGIN_SHIFT | 1) /* Of a variable with no value yet. */
#define STRCLEAN_LOCK_SHIFT 40
#define STRCLEAN_ORIGINS ((1ULL << STRCLEAN_LOCK_SHIFT) - (1ULL << STRCLEAN_ORIGIN_SHIFT))
#define STRCLEAN_LOCKS (1UL << (sizeof(long) > 4 ? 23 : 18))

typedef struct {
  strclean_word start, end;
  strclean_key key;
} strclean_buffer;

/* A buffer in the table or on its way into or out of a call. The seal ties it to one pointer value
   and one place, and breaks if plain code, a thread or a signal handler changes any of them. */
typedef struct {
  strclean_word seal;
  strclean_buffer buffer;
} strclean_entry;

#define STRCLEAN_ENTRIES (1UL << (sizeof(long) > 4 ? 22 : 18))
extern unsigned short strclean_locks[STRCLEAN_LOCKS];
extern strclean_entry strclean_table[STRCLEAN_ENTRIES];
/* Volatile, as a signal handler may use the list between any two steps. */
extern volatile unsigned strclean_next_scopes[STRCLEAN_LOCKS];
extern __thread volatile unsigned strclean_unused_scopes;

STRCLEAN_LEAF strclean_key strclean_enter(void);
STRCLEAN_LEAF strclean_key strclean_enter_numbered(strclean_word);
STRCLEAN_LEAF void strclean_leave_numbered(strclean_key);
STRCLEAN_LEAF void strclean_copy(strclean_word, strclean_word, strclean_word, strclean_word);
STRCLEAN_LEAF void strclean_initial(strclean_word, const long (*)[5], long, strclean_key);

/* Making buffers */

STRCLEAN_INLINE strclean_buffer strclean_make(strclean_word start, strclean_word size, strclean_key key) {
  strclean_buffer made;
  made.start = start;
  made.end = start + size;
  made.key = key;
  return made;
}

/* The part of a buffer that lies from start up to end. */
STRCLEAN_INLINE strclean_buffer strclean_part(strclean_buffer whole, strclean_word start, strclean_word end) {
  whole.start = start > whole.start ? start : whole.start;
  whole.end = end < whole.end ? end : whole.end;
  return whole;
}

/* The same for a struct's last member, which gets any room that the program has allocated to spare.
   That is the room behind a struct that is no element of an array and no member of another struct.
   Sizes may fit an array by chance, so where the file shows none, it takes more to believe in one. */
STRCLEAN_INLINE strclean_buffer strclean_last_part(strclean_buffer whole, strclean_word start, strclean_word size,
                                                   strclean_word offset, strclean_word struct_size, int nests,
                                                   int repeats) {
  strclean_word before = start - offset - whole.start, behind = whole.end - (start - offset);
  int in_array = (repeats || (before && size > 8)) && before % struct_size == 0 && behind % struct_size == 0;
  int spare = whole.end == __LONG_MAX__ || (behind > struct_size && !in_array && !(nests && before));
  return strclean_part(whole, start, spare ? -1UL : start + size);
}

/* Scopes take their locks from a list that each thread keeps. Only a whole program numbers them. */

STRCLEAN_INLINE strclean_key strclean_begin_scope(void) {
  strclean_word lock = strclean_unused_scopes;
  if (__builtin_expect(!lock, 0)) lock = strclean_enter() >> STRCLEAN_LOCK_SHIFT;
  else strclean_unused_scopes = strclean_next_scopes[lock];
  return (strclean_key)lock << STRCLEAN_LOCK_SHIFT | strclean_locks[lock];
}

STRCLEAN_INLINE void strclean_reuse_scope(strclean_word lock) {
  strclean_next_scopes[lock] = strclean_unused_scopes;
  strclean_unused_scopes = (unsigned)lock;
}

STRCLEAN_INLINE void strclean_release_scope(strclean_key key) {
  strclean_word lock = key >> STRCLEAN_LOCK_SHIFT;
  if (__builtin_expect(!lock || strclean_locks[lock] != (unsigned short)key, 0)) return;
  strclean_locks[lock] = (unsigned short)(key + 1);
  strclean_reuse_scope(lock);
}

#ifdef STRCLEAN_WHOLE_PROGRAM
#define STRCLEAN_BEGIN_SCOPE strclean_enter_numbered(STRCLEAN_WORD(__builtin_frame_address(0)))
STRCLEAN_INLINE void strclean_end_scope(const strclean_key *key) { strclean_leave_numbered(*key); }
#else
#define STRCLEAN_BEGIN_SCOPE strclean_begin_scope()
STRCLEAN_INLINE void strclean_end_scope(const strclean_key *key) { strclean_release_scope(*key); }
#endif

/* The buffer of a pointer of unknown origin is all memory, but for the null pointer's page. */
#define STRCLEAN_LOWEST 4096UL
#define STRCLEAN_NO_BUFFER strclean_make(STRCLEAN_LOWEST, __LONG_MAX__ - STRCLEAN_LOWEST, 0)
#define STRCLEAN_UNSET strclean_make(STRCLEAN_LOWEST, 0, STRCLEAN_UNSET_KEY)
/* The mask shows the compiler the rest of the key, so that it can fold the tests of it. */
#define STRCLEAN_ORIGIN(number) \
  ((strclean_first_origin + ((strclean_key)(number) << STRCLEAN_ORIGIN_SHIFT)) & STRCLEAN_ORIGINS)
#define STRCLEAN_STACK_BUFFER(p, size, scope, origin) \
  strclean_make(STRCLEAN_WORD(p), size, (scope) | STRCLEAN_ORIGIN(origin))
#define STRCLEAN_LOCAL_BUFFER(x, scope, origin) STRCLEAN_STACK_BUFFER(&x, sizeof x, scope, origin)
#define STRCLEAN_STATIC_BUFFER(x, origin) STRCLEAN_LOCAL_BUFFER(x, 0, origin)
#define STRCLEAN_LENT_BUFFER STRCLEAN_STATIC_BUFFER
#define STRCLEAN_CONSTANT_BUFFER(x, origin) STRCLEAN_LOCAL_BUFFER(x, STRCLEAN_READ_ONLY, origin)
#define STRCLEAN_LITERAL_BUFFER(p, size, origin) STRCLEAN_STACK_BUFFER(p, size, STRCLEAN_READ_ONLY, origin)
#define STRCLEAN_TEXT_BUFFER(p, origin) \
  STRCLEAN_LITERAL_BUFFER(p, __builtin_strlen((const char *)(p)) + 1, origin)
#define STRCLEAN_LITERAL(text, origin) text, STRCLEAN_LITERAL_BUFFER(text, sizeof(text), origin)
/* The size of an array is known where it is defined, if that file is instrumented. */
#define STRCLEAN_SIZE_OF(x) __attribute__((__weak__, __visibility__("hidden"))) const strclean_word strclean_size_of_##x
#define STRCLEAN_PUBLISH_SIZE(x) extern STRCLEAN_SIZE_OF(x); STRCLEAN_SIZE_OF(x) = sizeof x
#define STRCLEAN_EXTERN_BUFFER(x, origin) \
  (&strclean_size_of_##x ? STRCLEAN_STACK_BUFFER(x, strclean_size_of_##x, 0, origin) : STRCLEAN_NO_BUFFER)
#define STRCLEAN_PART(whole, array) \
  strclean_part(whole, STRCLEAN_WORD(array), STRCLEAN_WORD(array) + sizeof(array))
#define STRCLEAN_LAST_PART(whole, array, ...) strclean_last_part(whole, STRCLEAN_WORD(array), sizeof(array), __VA_ARGS__)
#define STRCLEAN_CONTAINER(member, offset, buffer) strclean_container(STRCLEAN_WORD(member), offset, buffer)
/* Marks a temporary for a flexible member, which has the bounds of the member alone. */
#define STRCLEAN_FLEXIBLE
/* Marks the end of a variable that stands for a temporary struct. */
#define STRCLEAN_EXPIRE(x) (void)0
#define STRCLEAN_REST(whole, array) strclean_part(whole, STRCLEAN_WORD(array), -1UL)

/* A member array has forgotten the bounds of its struct, but not the lifetime. */
STRCLEAN_INLINE strclean_buffer strclean_container(strclean_word member, long offset, strclean_buffer b) {
  return offset && member == b.start ? strclean_make(STRCLEAN_LOWEST, __LONG_MAX__ - STRCLEAN_LOWEST, b.key) : b;
}

/* Beside its buffer, a local pointer has the room that a test has measured, and what it keeps for the
   rounds of a loop. Each is 0 if it is not known. */
#define STRCLEAN_ROOM(name) strclean_room_of_##name
#define STRCLEAN_KEPT(what, name) strclean_kept_##what##_of_##name
#define STRCLEAN_COMPANION(name, value)                                                                  \
  __attribute__((__unused__)) strclean_buffer name = value;                                              \
  __attribute__((__unused__)) long STRCLEAN_ROOM(name) = 0, STRCLEAN_KEPT(room, name) = 0,               \
    STRCLEAN_KEPT(count, name) = 0, STRCLEAN_KEPT(end, name) = 0, STRCLEAN_KEPT(span, name) = 0
#define STRCLEAN_FORGET(name) \
  (void)(STRCLEAN_KEPT(room, name) = STRCLEAN_KEPT(count, name) = STRCLEAN_KEPT(end, name) = STRCLEAN_KEPT(span, name) = 0)
#define STRCLEAN_BIND(name, value) (void)(name = value, STRCLEAN_FORGET(name))
#define STRCLEAN_SCOPE(name) \
  __attribute__((__cleanup__(strclean_end_scope))) const strclean_key name = STRCLEAN_BEGIN_SCOPE

/* Fresh memory holds no terminator. */
#define STRCLEAN_FRESH_BYTE 0xAA
#define STRCLEAN_FILL(x) \
  (void)__builtin_memset((void *)STRCLEAN_WORD(&x), STRCLEAN_FRESH_BYTE, strclean_hidden_if_large(sizeof x))

/* The library's memset is faster than the string instruction that gcc takes for a known size. */
STRCLEAN_INLINE strclean_word strclean_hidden_if_large(strclean_word size) {
  if (size > 64) __asm__("" : "+r"(size));
  return size;
}

/* Entries */

STRCLEAN_INLINE strclean_word strclean_seal(strclean_word place, strclean_word value, strclean_buffer b) {
  return value ^ place ^ (b.start + b.end + (strclean_word)b.key);
}

STRCLEAN_INLINE void strclean_put(strclean_entry *entry, strclean_word place, strclean_word value, strclean_buffer b) {
  entry->seal = strclean_seal(place, value, b);
  entry->buffer = b;
}

/* Keeps the branch to here, which costs less than three conditional moves. It is not volatile, so
   that a look-up whose result nothing reads can go. */
STRCLEAN_INLINE strclean_buffer strclean_no_entry(void) {
  strclean_buffer none = STRCLEAN_NO_BUFFER;
  __asm__("" : "+r"(none.start), "+r"(none.end), "+r"(none.key));
  return none;
}

STRCLEAN_INLINE strclean_buffer strclean_get(const strclean_entry *entry, strclean_word place, strclean_word value) {
  strclean_buffer b = entry->buffer;
  if (__builtin_expect(entry->seal == strclean_seal(place, value, b), 1)) return b;
  return strclean_no_entry();
}

/* Pointers in memory: a direct-mapped table, by the address of the pointer itself. */

#define STRCLEAN_ENTRY(slot) \
  ((strclean_entry *)((char *)strclean_table + ((slot) & (STRCLEAN_ENTRIES - 1) * sizeof(void *)) * \
                                                   (sizeof(strclean_entry) / sizeof(void *))))
#define STRCLEAN_PLACE(slot) ((slot) << (sizeof(long) > 4 ? 23 : 0))

STRCLEAN_INLINE void strclean_store(strclean_word slot, strclean_word value, strclean_buffer b) {
  b.key |= STRCLEAN_STORED;
  strclean_put(STRCLEAN_ENTRY(slot), STRCLEAN_PLACE(slot), value, b);
}

STRCLEAN_INLINE strclean_buffer strclean_load(strclean_word slot, strclean_word value) {
  return strclean_get(STRCLEAN_ENTRY(slot), STRCLEAN_PLACE(slot), value);
}

#define STRCLEAN_BUFFER_AT(slot) strclean_load(STRCLEAN_WORD(&(slot)), STRCLEAN_WORD(slot))
#define STRCLEAN_STORE(slot, value, buffer) STRCLEAN_STORE_INTO(slot, 0, value, buffer)
#define STRCLEAN_STORE_INTO(object, offset, value, buffer) \
  strclean_store(STRCLEAN_WORD(&(object)) + (offset), STRCLEAN_WORD(value), buffer)
/* Into a variable that no other code can change, whose entry is therefore never stale. */
#ifdef STRCLEAN_HAS_PLAIN_CODE
#define STRCLEAN_STORE_OWN STRCLEAN_STORE
#else
#define STRCLEAN_STORE_OWN(slot, ...) STRCLEAN_PUT_OWN(STRCLEAN_WORD(&(slot)), __VA_ARGS__)
#define STRCLEAN_PUT_OWN(slot, value, buffer) \
  strclean_put(STRCLEAN_ENTRY(slot), STRCLEAN_PLACE(slot), STRCLEAN_WORD(value), buffer)
#endif
#define STRCLEAN_COPY_BUFFERS(to, from) STRCLEAN_COPY_BUFFERS_INTO(to, 0, from)
#define STRCLEAN_COPY_BUFFERS_INTO(object, offset, from)                                    \
  strclean_copy(STRCLEAN_WORD(&(object)) + (offset), STRCLEAN_WORD(&(from)), sizeof(from), \
                STRCLEAN_WORD(&(from)))
#define STRCLEAN_ADOPT(copy, original) \
  strclean_copy(STRCLEAN_WORD(&(copy)), (original).start, sizeof(copy), STRCLEAN_WORD(&(copy)))
#define STRCLEAN_AT_START __attribute__((__constructor__(102))) static void strclean_starting(void)
#define STRCLEAN_INITIAL_BUFFERS(x, ...)                                                   \
  do {                                                                                     \
    static const long strclean_rows[][5] = {__VA_ARGS__};                                  \
    static _Bool strclean_done;                                                            \
    if (!strclean_done) {                                                                  \
      strclean_done = 1;                                                                   \
      strclean_initial(STRCLEAN_WORD(&x), strclean_rows,                                   \
                       sizeof strclean_rows / sizeof *strclean_rows, strclean_first_origin); \
    }                                                                                      \
  } while (0)

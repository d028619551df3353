/* How buffers follow pointers into and out of calls. A struct travels as the address of its original,
   under which the table has its buffers. */
#ifndef STRCLEAN_RUNTIME
#pragma GCC system_header
#endif

#define STRCLEAN_SLOTS 16
extern __thread strclean_entry strclean_arguments[STRCLEAN_SLOTS], strclean_result;
extern __thread strclean_word strclean_handed[STRCLEAN_SLOTS];

STRCLEAN_LEAF int strclean_receive_extras(strclean_word, int);
STRCLEAN_LEAF void strclean_drop_extras(const int *);
STRCLEAN_LEAF strclean_buffer strclean_extra(strclean_word);
STRCLEAN_LEAF strclean_buffer strclean_string_list(strclean_word);

STRCLEAN_INLINE strclean_buffer strclean_receive(strclean_word f, int slot, strclean_word value) {
  strclean_buffer b = strclean_get(&strclean_arguments[slot], f, value);
  strclean_arguments[slot].seal = 0;
  return b;
}

#define STRCLEAN_PUT(f, slot, value, buffer) \
  strclean_put(&strclean_arguments[slot], STRCLEAN_WORD(f), STRCLEAN_WORD(value), buffer)

/* A taker is a function whose calls are all in its file. It gets the address of an entry in the caller's
   frame, which no signal handler can change, and which vanishes if the call is inlined. Only gcc's
   optimiser lets such entries share their space. The tag has a bit for each slot that is taken. */
#if defined __OPTIMIZE__ && !defined __clang__
#define STRCLEAN_TAKER(tag, slots) ((long long)(slots) << 32 | (tag))
#else
#define STRCLEAN_TAKER(tag, slots) (tag)
#endif
#define STRCLEAN_IS_TAKER(f) __builtin_types_compatible_p(__typeof__(f), long long)
#define STRCLEAN_HAND(f, slot, value, buffer)                                                                       \
  (__builtin_choose_expr(STRCLEAN_IS_TAKER(f), f, 0LL) >> (32 + slot) & 1                                           \
       ? (void)(strclean_handed[slot] = (strclean_word) __extension__ &(strclean_entry){STRCLEAN_WORD(value), buffer}) \
       : (void)0)

STRCLEAN_INLINE strclean_buffer strclean_take(int slot, strclean_word value) {
  const strclean_entry *entry = (const strclean_entry *)strclean_handed[slot];
  strclean_handed[slot] = 0;
  if (__builtin_expect(entry && entry->seal == value, 1)) return entry->buffer;
  return strclean_no_entry();
}

/* The pointer in the slot may have no value yet, which the compiler is not to warn of. Its buffer must not say
   so: the call may copy into it, byte by byte, just the value that an earlier call has left there. */
STRCLEAN_INLINE void strclean_lend(strclean_word slot, strclean_buffer b) {
  strclean_word value;
  __asm__("" : "+r"(slot));
  __builtin_memcpy(&value, (const void *)slot, sizeof value);
  strclean_store(slot, value, b.key == STRCLEAN_UNSET_KEY ? STRCLEAN_NO_BUFFER : b);
}

#define STRCLEAN_PLACE_OF(x) strclean_make(STRCLEAN_WORD(&(x)), 0, 0)
#define STRCLEAN_PASS(f, slot, value, buffer)                        \
  __builtin_choose_expr(STRCLEAN_IS_TAKER(f), STRCLEAN_HAND(f, slot, value, buffer), STRCLEAN_PUT(f, slot, value, buffer))
#define STRCLEAN_PASS_STRUCT(f, slot, x) STRCLEAN_PASS(f, slot, 0, STRCLEAN_PLACE_OF(x))
#define STRCLEAN_RECEIVED(f, slot, value)                                                     \
  __builtin_choose_expr(STRCLEAN_IS_TAKER(f), strclean_take(slot, STRCLEAN_WORD(value)), \
                        strclean_receive(STRCLEAN_WORD(f), slot, STRCLEAN_WORD(value)))
#define STRCLEAN_LEND(p, buffer) strclean_lend(STRCLEAN_WORD(&p), buffer)
#define STRCLEAN_RETURN_BUFFER(f, value, buffer) \
  strclean_put(&strclean_result, STRCLEAN_WORD(f), STRCLEAN_WORD(value), buffer)
#define STRCLEAN_RETURN_STRUCT(f, x) STRCLEAN_RETURN_BUFFER(f, 0, STRCLEAN_PLACE_OF(x))
#define STRCLEAN_RETURNED(f, value) strclean_get(&strclean_result, STRCLEAN_WORD(f), STRCLEAN_WORD(value))
#define STRCLEAN_RECEIVE_EXTRAS(f, first)                                            \
  __attribute__((__cleanup__(strclean_drop_extras), __unused__)) const int strclean_extras = \
      strclean_receive_extras(STRCLEAN_WORD(f), first)
#define STRCLEAN_EXTRA_ARGUMENT(value) strclean_extra(STRCLEAN_WORD(value))
#define STRCLEAN_STRING_LIST(list) strclean_string_list(STRCLEAN_WORD(list))

/* What stands for a step whose buffer only proved checks would read. */
#define STRCLEAN_UNNEEDED(...) (void)0
#define STRCLEAN_UNNEEDED_BUFFER(...) STRCLEAN_NO_BUFFER
/* A whole program tells by its scopes whether a new local may be where a dead one was. */
#ifdef STRCLEAN_WHOLE_PROGRAM
#define STRCLEAN_UNNEEDED_SCOPE STRCLEAN_SCOPE
#else
#define STRCLEAN_UNNEEDED_SCOPE(name) __attribute__((__unused__)) const strclean_key name = 0
#endif

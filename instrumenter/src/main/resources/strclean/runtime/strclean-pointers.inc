/* The buffers of pointers that are copied in bulk, passed as extra arguments, or there at the start. */

strclean_entry strclean_table[STRCLEAN_ENTRIES];
__thread strclean_entry strclean_arguments[STRCLEAN_SLOTS], strclean_result;
__thread Word strclean_handed[STRCLEAN_SLOTS];
__thread Buffer strclean_tokenised;

extern char **environ;

static Word word_at(Word address) {
  Word word;
  memcpy(&word, (const void *)address, sizeof word);
  return word;
}

static int may_be_pointer(Word word) { return word >= STRCLEAN_LOWEST && (unsigned long long)word >> 63 == 0; }

/* Whether a word is worth a look in the table. A rare pointer that is not just loses its buffer. */
static int looks_like_pointer(Word word) { return (unsigned long long)word - STRCLEAN_LOWEST < 1ULL << 48; }

static void copy_buffer(Word to, Word from, Word value) {
  Buffer buffer = strclean_load(from, value);
  if (buffer.key || strclean_load(to, value).key) strclean_store(to, value, buffer);
}

/* Gives the pointers at `to` the buffers of those at `from`. The pointers are read at `content`. */
void strclean_copy(Word to, Word from, Word size, Word content) {
  Word skipped = -from % sizeof(Word), step = sizeof(Word), at = skipped, count;
  if (size < skipped + sizeof(Word) || to == from) return;
  count = (size - skipped) / sizeof(Word);
  if (to > from && to - from < size) {
    at += (count - 1) * step;
    step = -step;
  }
  for (; count; count--, at += step) {
    Word value = word_at(content + at);
    if (__builtin_expect(looks_like_pointer(value), 0)) copy_buffer(to + at, from + at, value);
  }
}

/* A row holds a pointer's offset in the object, its offset in its buffer, and that buffer's size,
   whether it is read-only and its origin. */
void strclean_initial(Word object, const long (*rows)[5], long count, Key origin) {
  for (; count > 0; count--, rows++) {
    const long *row = *rows;
    Word slot = object + (Word)row[0], value = word_at(slot);
    Key key = origin + origin_key((unsigned long)row[4]) + (row[3] ? STRCLEAN_READ_ONLY : 0);
    strclean_store(slot, value, strclean_make(value - (Word)row[1], (Word)row[2], key));
  }
}

static Buffer string_buffer(Word text, int origin) {
  if (!text) return STRCLEAN_NO_BUFFER;
  return strclean_make(text, strlen((const char *)text) + 1, origin_key((unsigned long)origin));
}

static Buffer list_buffer(char **list, int origin) {
  char **at;
  for (at = list; *at; at++) strclean_store((Word)at, (Word)*at, string_buffer((Word)*at, origin));
  return strclean_make((Word)list, (Word)(at + 1) - (Word)list, origin_key(LIST_ORIGIN));
}

/* A parameter of main, which the program may also call itself with anything. */
Buffer strclean_string_list(Word list) {
  static int has_arguments;
  if (list && list == (Word)environ) return list_buffer(environ, ENVIRONMENT_ORIGIN);
  if (!list || has_arguments++) return STRCLEAN_NO_BUFFER;
  return list_buffer((char **)list, ARGUMENT_ORIGIN);
}

static void note_environment(void) {
  if (environ) strclean_store((Word)&environ, (Word)environ, strclean_string_list((Word)environ));
}

Buffer strclean_environment_string(Word text) { return string_buffer(text, ENVIRONMENT_ORIGIN); }

/* The buffer of a token, which is that of the text or else of the pointer that was in `rest`. */
Buffer strclean_next_token(Word token, Word text, Buffer buffer, Word rest) {
  strclean_entry *entry = STRCLEAN_ENTRY(rest);
  if (!text) {
    Word before = strclean_seal(STRCLEAN_PLACE(rest), entry->seal, entry->buffer);
    int fits = before <= token && strclean_within(before, entry->buffer).key;
    buffer = fits ? entry->buffer : STRCLEAN_NO_BUFFER;
  }
  strclean_store(rest, word_at(rest), strclean_within(word_at(rest), buffer));
  return strclean_within(token, buffer);
}

/* A pointer with its buffer, apart from any slot. */
typedef struct {
  Word value;
  Buffer buffer;
} Pointer;

/* Of two buffers for one value, either may be meant unless they are the same. */
static Buffer either(Buffer a, Buffer b) {
  return a.start == b.start && a.end == b.end && a.key == b.key ? a : STRCLEAN_NO_BUFFER;
}

/* The pointers among the extra arguments of the variadic calls that are under way. */
enum { EXTRAS = 32 };
static __thread Pointer extras[EXTRAS];
static __thread int extra_count;

int strclean_receive_extras(Word function, int slot) {
  int before = extra_count;
  for (; slot < STRCLEAN_SLOTS; slot++) {
    strclean_entry *entry = &strclean_arguments[slot];
    if (__builtin_expect(!entry->seal, 1)) continue;
    if (extra_count < EXTRAS) {
      Pointer *extra = &extras[extra_count++];
      extra->value = strclean_seal(function, entry->seal, entry->buffer);
      extra->buffer = entry->buffer;
      extra->buffer.key |= STRCLEAN_STORED;
    }
    entry->seal = 0;
  }
  return before;
}

void strclean_drop_extras(const int *before) { extra_count = *before; }

Buffer strclean_extra(Word value) {
  Buffer buffer = STRCLEAN_NO_BUFFER;
  int i, found = 0;
  for (i = 0; i < extra_count; i++) {
    if (extras[i].value == value) buffer = found++ ? either(buffer, extras[i].buffer) : extras[i].buffer;
  }
  return buffer;
}

/* The pointers in an array that qsort is moving about, by value. */
typedef struct Sorting {
  struct Sorting *outer;
  Word base, capacity;
  Pointer pointers[1];
} Sorting;

static __thread Sorting *sorting;

static Pointer *sorted_pointer(Word value) {
  Word at = (Word)(value * 0x9E3779B97F4A7C15ULL >> 32) % sorting->capacity;
  while (sorting->pointers[at].value && sorting->pointers[at].value != value) at = (at + 1) % sorting->capacity;
  return &sorting->pointers[at];
}

/* Equal pointers may change places unseen, so each gets a buffer that is true of them all. */
static void restore_sorted(Word slot, Word end) {
  for (; slot < end; slot += sizeof(Word)) {
    Pointer *pointer = sorted_pointer(word_at(slot));
    if (pointer->value) strclean_store(slot, pointer->value, pointer->buffer);
  }
}

void strclean_sorting(Word base, Word count, Word size) {
  Word end = base + count * size, known = 0, slot;
  Sorting *next;
  int error = errno;
  if ((base | size) % sizeof(Word)) return;
  for (slot = base; slot < end; slot += sizeof(Word)) {
    if (looks_like_pointer(word_at(slot)) && strclean_load(slot, word_at(slot)).key) known++;
  }
  next = known ? calloc(1, sizeof *next + 2 * known * sizeof(Pointer)) : NULL;
  errno = error;
  if (!next) return;
  next->outer = sorting;
  next->base = base;
  next->capacity = 2 * known;
  sorting = next;
  for (slot = base; slot < end; slot += sizeof(Word)) {
    Word value = word_at(slot);
    Buffer buffer = looks_like_pointer(value) ? strclean_load(slot, value) : STRCLEAN_NO_BUFFER;
    if (buffer.key) {
      Pointer *pointer = sorted_pointer(value);
      pointer->buffer = pointer->value ? either(pointer->buffer, buffer) : buffer;
      pointer->value = value;
    }
  }
  restore_sorted(base, end);
}

void strclean_sorted(Word base, Word count, Word size) {
  Sorting *done = sorting;
  if (!done || done->base != base) return;
  restore_sorted(base, base + count * size);
  sorting = done->outer;
  free(done);
}

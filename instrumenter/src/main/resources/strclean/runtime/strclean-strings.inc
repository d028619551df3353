/* Lengths, and dry runs of printf and scanf. */

long strclean_len(Word p, long offset, long alloc, unsigned long most) {
  if (!p || offset < 0 || alloc < 0) return alloc < 0 ? 0 : alloc;
  return (long)strnlen((const char *)p, STRCLEAN_LEAST(most, (unsigned long)alloc));
}

long strclean_wide_len(Word p, long offset, long alloc) {
  size_t room = (size_t)alloc / sizeof(wchar_t), length;
  if (!p || offset < 0 || alloc < 0) return alloc;
  length = wcsnlen((const wchar_t *)p, room);
  return length < room ? (long)(length * sizeof(wchar_t)) : alloc;
}

static int is_unbounded(Word p, long alloc) { return p + (Word)alloc == __LONG_MAX__; }

__attribute__((noinline)) static int find_terminator(Word p, long alloc, Word *hint) {
  long length = (long)strnlen((const char *)p, (size_t)alloc);
  __atomic_store_n(hint, p + (Word)length, __ATOMIC_RELAXED);
  return length < alloc;
}

/* Any terminator will do, so one that was found before saves a walk along a text from being quadratic. */
int strclean_is_null(Word p, long offset, long alloc) {
  static Word found[64];
  Word end = p + (Word)alloc, *hint, known;
  if (is_unbounded(p, alloc)) return may_be_pointer(p);
  if (offset < 0 || alloc <= 0) return 0;
  if (!*(const char *)(end - 1)) return 1;
  hint = &found[(end ^ end >> 6) % 64];
  known = __atomic_load_n(hint, __ATOMIC_RELAXED);
  return (known - p < (Word)alloc && !*(const char *)known) || find_terminator(p, alloc, hint);
}

long strclean_up_to(Word p, long alloc, int c, unsigned long n) {
  const char *found = p && alloc > 0 ? memchr((const void *)p, c, STRCLEAN_LEAST(n, (Word)alloc)) : NULL;
  return found ? (long)((Word)found - p) + 1 : (long)STRCLEAN_LEAST(n, (Word)STRCLEAN_UNBOUNDED);
}

/* Pointers that a function finds in memory */

int strclean_may_live(Buffer b) { return is_live(b.key) || may_be_stale(b.key, b.start, STRCLEAN_STACK_END); }

int strclean_can_split(Word slot) {
  Word p = word_at(slot);
  Buffer b = strclean_load(slot, p);
  if (!p || may_be_stale(b.key, b.start, STRCLEAN_STACK_END)) return 1;
  return is_live(b.key) && STRCLEAN_IS_WRITABLE(p, b) && strclean_is_null(p, STRCLEAN_OFFSET(p, b), STRCLEAN_ALLOC(p, b));
}

int strclean_holds_line(Word slot, unsigned long size) {
  Word p = word_at(slot);
  Buffer b = strclean_load(slot, p);
  if (!p || may_be_stale(b.key, b.start, STRCLEAN_STACK_END)) return 1;
  return strclean_is_freeable(p, b.key) && size <= (Word)STRCLEAN_ALLOC(p, b);
}

/* printf */

long strclean_vprinted(const char *format, va_list list) {
  int error = errno, length;
  va_list copy;
  __builtin_va_copy(copy, list);
  length = vsnprintf(NULL, 0, format, copy);
  va_end(copy);
  errno = error;
  return length < 0 ? 0 : length;
}

typedef int StringTest(Word text, unsigned long precision, Word context);

/* What a byte is within a conversion. Those from INTEGER on take an argument. */
enum { OTHER, FLAG_OR_DIGIT, LENGTH, BARE, INTEGER, FLOATING, POINTER };

static const unsigned char roles[256] = {
    ['-'] = FLAG_OR_DIGIT, ['+'] = FLAG_OR_DIGIT, [' '] = FLAG_OR_DIGIT, ['#'] = FLAG_OR_DIGIT,
    ['\''] = FLAG_OR_DIGIT, ['0' ... '9'] = FLAG_OR_DIGIT,
    ['h'] = LENGTH, ['l'] = LENGTH, ['j'] = LENGTH, ['z'] = LENGTH, ['t'] = LENGTH, ['L'] = LENGTH, ['q'] = LENGTH,
    ['%'] = BARE, ['m'] = BARE,
    ['d'] = INTEGER, ['i'] = INTEGER, ['o'] = INTEGER, ['u'] = INTEGER, ['x'] = INTEGER, ['X'] = INTEGER, ['c'] = INTEGER,
    ['a'] = FLOATING, ['A'] = FLOATING, ['e' ... 'g'] = FLOATING, ['E' ... 'G'] = FLOATING,
    ['s'] = POINTER, ['p'] = POINTER, ['n'] = POINTER};

static int role_of(char byte) { return roles[(unsigned char)byte]; }

static const char *past(const char *at, int role) {
  while (role_of(*at) == role) at++;
  return at;
}

static void skip_number(char letter, const char *length, va_list *list) {
  char size = letter == 'c' ? 0 : *length;
  if (role_of(letter) == FLOATING) {
    if (size == 'L') (void)va_arg(*list, long double);
    else (void)va_arg(*list, double);
  } else if (size == 'j' || size == 'q' || size == 'L' || (size == 'l' && length[1] == 'l')) {
    (void)va_arg(*list, long long);
  } else if (size == 'l' || size == 'z' || size == 't') {
    (void)va_arg(*list, long);
  } else {
    (void)va_arg(*list, int);
  }
}

/* Tests each string that the format prints, as far as the format is of the usual kind, and that it
   takes no more arguments than are `left`. */
static int all_strings(const char *at, va_list given, long left, StringTest *test, Word context) {
  int holds = 1;
  va_list list;
  __builtin_va_copy(list, given);
  while (holds && at && (at = strchr(at, '%')) != NULL) {
    unsigned long precision = -1UL;
    const char *length;
    at = past(at + 1, FLAG_OR_DIGIT);
    if (*at == '*') at++, left--, (void)va_arg(list, int);
    if (at[0] == '.' && at[1] == '*') {
      precision = (unsigned long)va_arg(list, int);
      at += 2;
      left--;
    } else if (*at == '.') {
      for (precision = 0; *++at >= '0' && *at <= '9';) precision = precision * 10 + (Word)(*at - '0');
    }
    length = at;
    at = past(at, LENGTH);
    if (role_of(*at) < BARE) break;
    if (role_of(*at) != BARE && left-- <= 0) holds = 0;
    else if (*at == 'n') holds = may_be_pointer((Word)va_arg(list, void *));
    else if (*length == 's') holds = test((Word)va_arg(list, char *), precision, context);
    else if (role_of(*at) == POINTER) (void)va_arg(list, void *);
    else if (role_of(*at) != BARE) skip_number(*at, length, &list);
    at++;
  }
  va_end(list);
  return holds;
}

static int is_printable(Word text, unsigned long precision, Word unused) {
  Buffer buffer = strclean_extra(text);
  long offset = STRCLEAN_OFFSET(text, buffer), alloc = STRCLEAN_ALLOC(text, buffer);
  (void)unused;
  if (!may_be_pointer(text)) return 0;
  if (is_unknown(buffer.key) || may_be_stale(buffer.key, buffer.start, STRCLEAN_STACK_END)) return 1;
  return is_live(buffer.key) && offset >= 0 && alloc >= 0 &&
         (precision <= (Word)alloc || strclean_is_null(text, offset, alloc));
}

static int is_apart(Word text, unsigned long precision, Word target) {
  Word distance = target - text;
  return target < text || distance >= precision || strnlen((const char *)text, distance) < distance;
}

int strclean_vprints(const char *format, va_list list) {
  return all_strings(format, list, STRCLEAN_UNBOUNDED, is_printable, 0);
}

int strclean_vapart(Word target, const char *format, va_list list) {
  return all_strings(format, list, STRCLEAN_UNBOUNDED, is_apart, target);
}

long strclean_printed(const char *format, ...) {
  long length;
  va_list list;
  va_start(list, format);
  length = strclean_vprinted(format, list);
  va_end(list);
  return length;
}

int strclean_prints(int count, const char *format, ...) {
  int before = strclean_receive_extras(0, 0), holds;
  va_list list;
  va_start(list, format);
  holds = all_strings(format, list, count, is_printable, 0);
  va_end(list);
  strclean_drop_extras(&before);
  return holds;
}

int strclean_apart(Word target, const char *format, ...) {
  int holds;
  va_list list;
  va_start(list, format);
  holds = strclean_vapart(target, format, list);
  va_end(list);
  return holds;
}

/* scanf */

static const char *letter_of(const char *conversion) {
  return conversion + 1 + strspn(conversion + 1, "*'0123456789mhljztLq");
}

/* Null if the conversion does not end. */
static const char *end_of(const char *conversion) {
  const char *last = letter_of(conversion);
  if (*last == '[') {
    last += 1 + (last[1] == '^');
    last = *last ? strchr(last + 1, ']') : NULL;
  }
  return last && *last ? last + 1 : NULL;
}

/* The format up to its storing conversion of this number, changed to store nothing but where that
   conversion starts and ends. */
static char *probe_for(const char *format, int number) {
  char *probe = malloc(2 * strlen(format) + 8), *out = probe;
  while (probe && *format && number >= 0) {
    const char *letter = letter_of(format), *end = end_of(format);
    if (*format != '%') {
      *out++ = *format++;
      continue;
    }
    if (format[1] == '*' || *letter == '%') {
      out += sprintf(out, "%.*s", (int)(end - format), format);
    } else if (number-- == 0) {
      out += sprintf(out, "%s%%n%%*%.*s%%n", *letter == 's' ? " " : "", (int)(end - format - 1), format + 1);
    } else if (*letter != 'n') {
      out += sprintf(out, "%%*%.*s", (int)(end - format - 1), format + 1);
    }
    format = end;
  }
  if (probe) *out = '\0';
  return probe;
}

/* How many characters the conversion stores. There is no need to look if the most that it can fit. */
long strclean_scanned(const char *input, const char *format, int number, long most, long room) {
  int error = errno, start = 0, end = 0;
  char *probe;
  if (most < room) return most;
  probe = probe_for(format, number);
  if (probe && sscanf(input, probe, &start, &end) == EOF) end = 0;
  free(probe);
  errno = error;
  return end > start ? end - start : 0;
}

#ifdef __GLIBC__
/* What a dry run has taken from a stream. This C library takes any number of bytes back. */
typedef struct {
  FILE *stream;
  unsigned char *bytes;
  size_t count;
} Taken;

static ssize_t take(void *cookie, char *into, size_t size) {
  enum { CHUNK = 256 };
  Taken *taken = cookie;
  int c;
  if (taken->count % CHUNK == 0) {
    unsigned char *more = realloc(taken->bytes, taken->count + CHUNK);
    if (!more) return -1;
    taken->bytes = more;
  }
  if (!size || (c = getc(taken->stream)) == EOF) return 0;
  *into = (char)(taken->bytes[taken->count++] = (unsigned char)c);
  return 1;
}

static int scan_and_put_back(FILE *stream, const char *probe) {
  cookie_io_functions_t functions = {take, NULL, NULL, NULL};
  Taken taken = {NULL, NULL, 0};
  FILE *tap = fopencookie(&taken, "r", functions);
  int start = 0, end = 0;
  if (!tap) return 0;
  taken.stream = stream;
  if (fscanf(tap, probe, &start, &end) == EOF) end = 0;
  fclose(tap);
  while (taken.count) ungetc(taken.bytes[--taken.count], stream);
  free(taken.bytes);
  return end > start ? end - start : 0;
}
#else
#define scan_and_put_back(stream, probe) ((void)(stream), 0)
#endif

long strclean_scanned_from(void *stream, const char *format, int number, long most, long room) {
  int error = errno, length;
  char *probe;
  if (most < room) return most;
  probe = probe_for(format, number);
  length = probe ? scan_and_put_back(stream ? (FILE *)stream : stdin, probe) : 0;
  free(probe);
  errno = error;
  return length;
}

/* Whether a format that the program has made stores no string beyond the room of this argument. The
   input is a text, or else a stream. */
int strclean_scan_fits(void *stream, const char *input, const char *format, int number, long room) {
  const char *at = format, *letter;
  long most;
  int left = number;
  for (; (at = strchr(at, '%')) != NULL && end_of(at) && *letter_of(at) != '$'; at = end_of(at)) {
    letter = letter_of(at);
    if (at[1] == '*' || *letter == '%' || left-- > 0) continue;
    if (!strchr("s[", *letter) || strchr("lm", letter[-1])) return 1;
    most = letter == at + 1 ? STRCLEAN_UNBOUNDED : strtol(at + 1, NULL, 10);
    return (input ? strclean_scanned(input, format, number, most, room)
                  : strclean_scanned_from(stream, format, number, most, room)) < room;
  }
  return 1;
}

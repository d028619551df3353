/* What happens when a check fails. */

static char report_lock;
static __thread char in_report;

static const char *origin_of(Key key) {
  static const char *const own[] = {NULL, "none, as the pointer was never set", "a command-line argument",
                                    "an environment string", "a list that main was given"};
  unsigned long number = (unsigned long)((key & STRCLEAN_ORIGINS) >> STRCLEAN_ORIGIN_SHIFT), i;
  const File *file = files;
  const char *origin;
  if (number < FIRST_ORIGIN) return own[number];
  while (file->next && file->next->first_origin <= number) file = file->next;
  origin = file->unit.origins;
  for (i = file->first_origin; i < number && *origin; i++) origin = after(origin);
  return *origin ? origin : NULL;
}

static void fill_in(char *out, size_t size, const char *message, long first, long second) {
  size_t used = 0;
  while (*message && used + 24 < size) {
    if (!strncmp(message, "{0}", 3) || !strncmp(message, "{1}", 3)) {
      used += (size_t)sprintf(out + used, "%ld", message[1] == '0' ? first : second);
      message += 3;
    } else {
      out[used++] = *message++;
    }
  }
  out[used] = '\0';
}

static int goes_on(const Site *site) {
  const char *setting = getenv("STRCLEAN_KEEP_GOING");
  return !strcmp(site->kind, "arithmetic") || (setting && *setting && strcmp(setting, "0"));
}

static int is_vast(long size) { return size / (1 << 24) / (1 << 24) != 0; }

/* Tells whether the program must stop. */
static int report(File *file, int index, Key key, long first, long second) {
  static const char wild[] = "uses an address or a size that no buffer can have";
  Site site = before_sites(&file->unit);
  const char *origin = origin_of(key);
  char message[512];
  int i;
  for (i = 0; i <= index; i++) read_site(&site);
  fill_in(message, sizeof message, is_unknown(key) && (is_vast(first) || is_vast(second)) ? wild : site.message, first, second);
  file->unit.seen[index] = 1;
  file->failures[index] = strdup(message);
  if (!goes_on(&site)) fflush(stdout);
  dprintf(STDERR_FILENO, "%s:%ld:%ld: failed: %s [%s]\n", site.file, site.line, site.column, message, site.kind);
  if (origin) dprintf(STDERR_FILENO, "  in %s; the buffer is %s\n", site.function, origin);
  strclean_save();
  if (!strcmp(site.kind, "assert")) abort();
  return !goes_on(&site);
}

/* The key is that of the buffer that the check is about; for a lifetime, `start` is where it starts.
   With narrow pointers, a good address may be outside the buffer of unknown ones. */
static int is_news(Word stack_end, const strclean_unit *unit, int index, Key key, long start) {
  const File *file = unit->state;
  if (sizeof(long) < 8 && is_unknown(key)) return 0;
  if (may_be_stale(key, (Word)start, stack_end) || !file || index >= file->unit.count || in_report) return 0;
  return !file->failures || !file->failures[index];
}

int strclean_fail_at(Word stack_end, strclean_unit *unit, int index, Key key, long first, long second) {
  File *file = unit->state;
  int error, stops = 0;
  if (!is_news(stack_end, unit, index, key, first)) return 0;
  error = errno;
  in_report = 1;
  acquire(&report_lock);
  if (!file->failures) file->failures = calloc((size_t)unit->count, sizeof *file->failures);
  if (file->failures && !file->failures[index]) stops = report(file, index, key, first, second);
  if (stops) return 1; /* Other threads must not report what follows from it. */
  release(&report_lock);
  in_report = 0;
  errno = error;
  return 0;
}

void strclean_stop(void) { _exit(1); }

/* Makes the checks of an access whose quick test has failed, one by one. */
int strclean_examine_at(Word stack_end, strclean_unit *unit, unsigned long long access, Word p, long position,
                        Word start, Word end, Key key) {
  int index = (int)((unsigned)access >> STRCLEAN_SITE_SHIFT);
  long size = (long)(access >> STRCLEAN_SIZE_SHIFT), offset = (long)(p - start), alloc = (long)(end - p);
  if (access & STRCLEAN_CHECKS_NULL) {
    if (!p && strclean_fail_at(stack_end, unit, index, STRCLEAN_NO_REPORT.key, 0, 0)) return 1;
    index++;
  }
  if (access & STRCLEAN_CHECKS_LIFETIME) {
    if (!is_live(key) && strclean_fail_at(stack_end, unit, index, key, (long)start, 0)) return 1;
    index++;
  }
  if (access & STRCLEAN_CHECKS_READ_ONLY) {
    if ((key & STRCLEAN_READ_ONLY) && strclean_fail_at(stack_end, unit, index, key, 0, 0)) return 1;
    index++;
  }
  if (!(access & STRCLEAN_CHECKS_BOUNDS)) return 0;
  if (access & STRCLEAN_BY_INDEX) {
    long room = alloc / size - (alloc % size < 0);
    return (position < -offset / size || position >= room) && strclean_fail_at(stack_end, unit, index, key, position, room);
  }
  return (position < -offset || position + size > alloc) && strclean_fail_at(stack_end, unit, index, key, offset, alloc);
}

/* The same for a pointer in memory. One with no buffer gets an entry that says so, and passes at once from then on. */
int strclean_examine_stored(Word stack_end, strclean_unit *unit, unsigned long long access, Word p, long position,
                            Word slot) {
  Buffer buffer = strclean_load(slot, p);
  if (!buffer.key) strclean_put(STRCLEAN_ENTRY(slot), STRCLEAN_PLACE(slot), p, buffer);
  return strclean_examine_at(stack_end, unit, access, p, position, buffer.start, buffer.end, buffer.key);
}

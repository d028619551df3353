/* What happens when a check fails. */

static char report_lock;
static __thread char in_report;

static const char *origin_of(Key key) {
  static const char *const own[] = {NULL, "a command-line argument", "an environment string", "a list that main was given"};
  unsigned long number = (unsigned long)((key % (1ULL << STRCLEAN_LOCK_SHIFT)) >> STRCLEAN_ORIGIN_SHIFT), i;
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

static void report(File *file, int index, Key key, long first, long second) {
  Site site = before_sites(&file->unit);
  const char *origin = origin_of(key);
  char message[512];
  int i;
  for (i = 0; i <= index; i++) read_site(&site);
  fill_in(message, sizeof message, site.message, first, second);
  file->unit.seen[index] = 1;
  file->failures[index] = strdup(message);
  if (!goes_on(&site)) fflush(stdout);
  dprintf(STDERR_FILENO, "%s:%ld:%ld: failed: %s [%s]\n", site.file, site.line, site.column, message, site.kind);
  if (origin) dprintf(STDERR_FILENO, "  in %s; the buffer is %s\n", site.function, origin);
  strclean_save();
  if (!strcmp(site.kind, "assert")) abort();
  if (!goes_on(&site)) _exit(1);
}

/* The key is that of the buffer that the check is about; for a lifetime, `first` is its start. */
void strclean_fail(strclean_unit *unit, int index, Key key, long first, long second) {
  File *file = unit->state;
  int error = errno;
  if (is_unknown(key) || may_be_stale(key, (Word)first) || !file || index >= file->unit.count || in_report) return;
  if (file->failures && file->failures[index]) return;
  in_report = 1;
  acquire(&report_lock);
  if (!file->failures) file->failures = calloc((size_t)unit->count, sizeof *file->failures);
  if (file->failures && !file->failures[index]) report(file, index, key, first, second);
  release(&report_lock);
  in_report = 0;
  errno = error;
}

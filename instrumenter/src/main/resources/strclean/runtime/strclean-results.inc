/* The instrumented files of this process, and the file in which the results of runs add up. */

/* What the runtime keeps of a unit. It outlives a library that is unloaded. */
typedef struct File {
  struct File *next;
  strclean_unit unit;
  unsigned long first_origin;
  char **failures;
} File;

/* One row of a unit's table of sites. */
typedef struct {
  long id, line, column, marks;
  const char *kind, *file, *function, *message, *next;
} Site;

static File *files, **last_file = &files;
static int open_files;
static unsigned long next_origin = FIRST_ORIGIN;
static char *results_path;

static const char *after(const char *field) { return field + strlen(field) + 1; }

/* Moves on to the next row. A file or a function that is left out is that of the row before. */
static void read_site(Site *site) {
  char *at;
  const char *field;
  site->id = strtol(site->next, &at, 10);
  site->line = strtol(at, &at, 10);
  site->column = strtol(at, &at, 10);
  site->marks = strtol(at, &at, 10);
  site->kind = at + 1;
  field = after(site->kind);
  if (*field) site->file = field;
  field = after(field);
  if (*field) site->function = field;
  site->message = after(field);
  site->next = after(site->message);
}

static Site before_sites(const strclean_unit *unit) {
  Site site = {0, 0, 0, 0, "", "", "", "", NULL};
  site.next = unit->sites;
  return site;
}

static void print_json(FILE *out, const char *name, const char *text) {
  fprintf(out, ", \"%s\": \"", name);
  for (; *text; text++) {
    if (*text == '"' || *text == '\\' || (unsigned char)*text < ' ') fprintf(out, "\\u%04x", *text);
    else putc(*text, out);
  }
  putc('"', out);
}

/* A site that does not mark itself was reached if the next one was. */
static void spread_marks(const strclean_unit *unit) {
  Site site = before_sites(unit);
  int i, first = 0;
  for (i = 0; i < unit->count; i++) {
    read_site(&site);
    for (; unit->seen[i] && first < i; first++) unit->seen[first] = 1;
    if (site.marks) first = i + 1;
  }
}

static void print_rows(FILE *out, const File *file) {
  Site site = before_sites(&file->unit);
  int i;
  spread_marks(&file->unit);
  for (i = 0; i < file->unit.count; i++) {
    const char *failure = file->failures ? file->failures[i] : NULL;
    read_site(&site);
    fprintf(out, "    {\"id\": %ld", site.id);
    print_json(out, "file", site.file);
    fprintf(out, ", \"line\": %ld, \"column\": %ld", site.line, site.column);
    print_json(out, "function", site.function);
    print_json(out, "kind", site.kind);
    print_json(out, "verdict", failure ? "failed" : file->unit.seen[i] ? "passed" : "not-run");
    print_json(out, "message", failure ? failure : site.message);
    fputs("}\n", out);
  }
}

/* One check in the results, which is known by all that comes before its verdict. */
typedef struct {
  const char *text;
  size_t length, key_length;
  int rank;
} Row;

static size_t hash_of(const Row *row) {
  size_t hash = 0, i;
  for (i = 0; i < row->key_length; i++) hash = hash * 131 + (unsigned char)row->text[i];
  return hash;
}

/* Gathers the rows of the text in order, keeping the weightiest verdict for each check. */
static size_t merge_rows(char *text, Row *rows, Row **index, size_t capacity) {
  static const char verdict[] = ", \"verdict\": \"";
  size_t count = 0, at;
  char *line, *rest;
  for (line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
    const char *key_end = strstr(line, verdict), *end = strrchr(line, '}');
    Row row;
    if (!key_end || !end) continue;
    row.text = line;
    row.length = (size_t)(end + 1 - line);
    row.key_length = (size_t)(key_end - line) + sizeof verdict - 1;
    row.rank = line[row.key_length] == 'f' ? 2 : line[row.key_length] == 'p';
    at = hash_of(&row) % capacity;
    while (index[at] && strncmp(index[at]->text, line, row.key_length)) at = (at + 1) % capacity;
    if (!index[at]) *(index[at] = &rows[count++]) = row;
    else if (row.rank > index[at]->rank) *index[at] = row;
  }
  return count;
}

static int write_merged(FILE *out, char *text) {
  size_t lines = 1, count, i;
  Row *rows, **index;
  int written = 0;
  for (i = 0; text[i]; i++) lines += text[i] == '\n';
  rows = calloc(lines, sizeof *rows);
  index = calloc(2 * lines, sizeof *index);
  if (rows && index && !fseek(out, 0, SEEK_SET) && !ftruncate(fileno(out), 0)) {
    count = merge_rows(text, rows, index, 2 * lines);
    fputs("{\n  \"format\": 1,\n  \"stage\": \"runtime\",\n  \"assumptions\": [],\n  \"checks\": [\n", out);
    for (i = 0; i < count; i++) fprintf(out, "%.*s%s\n", (int)rows[i].length, rows[i].text, i + 1 < count ? "," : "");
    written = fputs("  ]\n}\n", out) >= 0 && !fflush(out);
  }
  free(rows);
  free(index);
  return written;
}

/* Adds this process's rows to those in the file, unless the file holds something else. */
static int add_results(FILE *results) {
  char *text = NULL;
  size_t size = 0;
  FILE *all = open_memstream(&text, &size);
  const File *file;
  int c, ours;
  if (!all) return 0;
  while ((c = getc(results)) != EOF) putc(c, all);
  ours = !fflush(all) && (!size || strstr(text, "\"stage\": \"runtime\""));
  putc('\n', all);
  for (file = files; file; file = file->next) print_rows(all, file);
  ours = !fclose(all) && ours && write_merged(results, text);
  free(text);
  return ours;
}

void strclean_save(void) {
  int error = errno, descriptor;
  FILE *results;
  if (!results_path) return;
  descriptor = open(results_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  results = descriptor < 0 ? NULL : fdopen(descriptor, "r+");
  if (!results || flock(descriptor, LOCK_EX) || !add_results(results)) {
    dprintf(STDERR_FILENO, "strclean: cannot add the results to %s\n", results_path);
  }
  if (results) {
    flock(descriptor, LOCK_UN);
    fclose(results);
  }
  errno = error;
}

/* The path is fixed at the start, as the program may change its folder. */
static void find_results(void) {
  const char *path = getenv("STRCLEAN_RESULTS");
  char *folder;
  if (!path || !*path || getuid() != geteuid() || getgid() != getegid()) return;
  folder = *path == '/' ? NULL : getcwd(NULL, 0);
  if (asprintf(&results_path, "%s%s%s", folder ? folder : "", folder ? "/" : "", path) < 0) results_path = NULL;
  free(folder);
}

int strclean_is_recording(void) { return results_path != NULL; }

static size_t table_size(const char *table, long fields) {
  const char *at = table;
  while (fields-- > 0) at = after(at);
  return (size_t)(at - table) + 1;
}

void strclean_open(strclean_unit *unit) {
  int error = errno;
  const char *origin;
  File *file = calloc(1, sizeof *file);
  if (!file) return;
  if (files && files->unit.proof != unit->proof) {
    dprintf(STDERR_FILENO, "strclean: this program leaves out checks that were proved of other sources; build all of it again\n");
    _exit(2);
  }
  if (!files) {
    start_heap();
    note_environment();
    find_results();
  }
  file->first_origin = next_origin;
  unit->origin = origin_key(next_origin - 1);
  unit->state = file;
  for (origin = unit->origins; *origin; origin = after(origin)) next_origin++;
  file->unit = *unit;
  *last_file = file;
  last_file = &file->next;
  open_files++;
  errno = error;
}

static void *copy_of(const void *bytes, size_t size) {
  void *copy = malloc(size);
  return copy ? memcpy(copy, bytes, size) : NULL;
}

void strclean_close(strclean_unit *unit) {
  enum { FIELDS = 5 };
  File *file = unit->state;
  if (!file) return;
  if (--open_files == 0) strclean_save();
  file->unit.origins = "";
  file->unit.count = 0;
  if (results_path && open_files) {
    file->unit.sites = copy_of(unit->sites, table_size(unit->sites, (long)FIELDS * unit->count));
    file->unit.seen = copy_of(unit->seen, (size_t)unit->count + 1);
    if (file->unit.sites && file->unit.seen) file->unit.count = unit->count;
  }
}

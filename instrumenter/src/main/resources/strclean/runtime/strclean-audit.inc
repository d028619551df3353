/* Audit mode: the stored shadows of a written string and its aliases are updated by the rules on
   which proofs rest, and must then agree with memory. */

typedef struct {
  const char *name;
  Word p;
  long offset, alloc, len;
} Shadows;

enum { ALIASES = 15 };

/* The write under way. Its target is the first of the shadows; none are kept if that is unknown. */
static __thread struct {
  Shadows shadows[1 + ALIASES];
  int count;
  long index, reach, source_len;
} audited;

static int is_auditable(Word p, long offset, long alloc, int live) {
  return p && live && offset >= 0 && alloc >= 0 && !is_unbounded(p, alloc);
}

static void recompute(Shadows *p) { p->len = strclean_len(p->p, p->offset, p->alloc, -1UL); }

static Shadows shadows_of(const char *name, Word p, long offset, long alloc) {
  Shadows shadows;
  shadows.name = name;
  shadows.p = p;
  shadows.offset = offset;
  shadows.alloc = alloc;
  recompute(&shadows);
  return shadows;
}

static void compare_with_memory(const Shadows *p, const char *file, int line) {
  Shadows actual = *p;
  recompute(&actual);
  if (actual.len == p->len) return;
  dprintf(STDERR_FILENO, "%s:%d: audit: %sLen is %ld by the rules, but %ld in memory\n", file, line, p->name, p->len, actual.len);
  _exit(3);
}

void strclean_audit_write(const char *name, Word s, long offset, long alloc, int live, long index, long reach) {
  if (index < 0) { /* A store at a negative index is one at index 0 of s + index. */
    s += (Word)index;
    offset += index;
    alloc -= index;
    index = 0;
  }
  audited.count = is_auditable(s, offset, alloc, live);
  audited.index = index;
  audited.reach = reach;
  if (audited.count) audited.shadows[0] = shadows_of(name, s, offset, alloc);
}

void strclean_audit_source(long len) { audited.source_len = len; }

void strclean_audit_alias(const char *name, Word a, long offset, long alloc, int live) {
  if (audited.count && audited.count <= ALIASES && is_auditable(a, offset, alloc, live)) {
    audited.shadows[audited.count++] = shadows_of(name, a, offset, alloc);
  }
}

/* A check does not hold. The quick test of its access must have seen that. */
void strclean_audit_missed(strclean_unit *unit, int index, Key key, long first, long second) {
  if (!is_news(STRCLEAN_STACK_END, unit, index, key, first)) return;
  dprintf(STDERR_FILENO, "audit: the quick test of this access passes\n");
  strclean_fail_at(STRCLEAN_STACK_END, unit, index, key, first, second);
  _exit(3);
}

/* p = q + k */
void strclean_audit_move(Word q, long offset, long alloc, int live, long k, const char *file, int line) {
  Shadows p;
  if (!is_auditable(q, offset, alloc, live)) return;
  p = shadows_of("p", q, offset, alloc);
  if (k < 0 || k > p.len) return; /* The rule is to read it from memory. */
  p.p += (Word)k;
  p.offset += k;
  p.alloc -= k;
  p.len -= k;
  compare_with_memory(&p, file, line);
}

static void store_update(Shadows *s, long i) {
  char c = ((const char *)s->p)[i];
  if (c == 0 && i < s->len) s->len = i;
  else if (c != 0 && i == s->len) recompute(s);
}

static void destructive_update(Shadows *a, const Shadows *s) {
  long d = (long)(a->p - s->p);
  int overlaps = STRCLEAN_OVERLAPS(a->p, a->offset, a->alloc, s->p, s->offset, s->alloc);
  if (!overlaps || (a->len < a->alloc && d < -a->len) || d >= audited.index + audited.reach) return;
  /* A member and the struct around it overlap, but do not end together. */
  if (d <= s->len && a->alloc == s->alloc - d) a->len = s->len - d;
  else recompute(a);
}

void strclean_audit_update(char rule, const char *name, const char *file, int line) {
  Shadows *s = audited.shadows, *p = s;
  while (p < s + audited.count && strcmp(p->name, name)) p++;
  if (p == s + audited.count) return;
  if (rule == 'r') recompute(p);
  if (rule == 's') store_update(p, audited.index);
  if (rule == 'c') p->len = audited.source_len;
  if (rule == 'a') p->len += audited.source_len;
  if (rule == 'd') destructive_update(p, s);
  compare_with_memory(p, file, line);
}

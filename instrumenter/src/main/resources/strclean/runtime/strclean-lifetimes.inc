/* Locks, and the scopes of locals. Each lock belongs to scopes or to heap blocks for good. */

unsigned short strclean_locks[STRCLEAN_LOCKS];

enum { SCOPE, UNUSED, LIVE, QUARANTINED };

/* What goes with a lock. */
typedef struct {
  Word start, size; /* For a scope: the number of the scope around it, and of the last one entered. */
  unsigned next;
  unsigned char state;
} Record;

static Record records[STRCLEAN_LOCKS];
static unsigned long records_made;
volatile unsigned strclean_next_scopes[STRCLEAN_LOCKS];
__thread volatile unsigned strclean_unused_scopes;

/* A thread numbers the scopes that it enters. */
static __thread Word last_scope, innermost_scope;

static unsigned lock_of(Key key) { return (unsigned)(key >> STRCLEAN_LOCK_SHIFT); }

static Key key_of(unsigned lock) { return (Key)lock << STRCLEAN_LOCK_SHIFT | strclean_locks[lock]; }

static int is_live(Key key) { return strclean_locks[lock_of(key)] == (unsigned short)key; }

static int is_unknown(Key key) { return (key & ~STRCLEAN_STORED) == 0; }

/* Once the locks run out this gives 0, so that new buffers seem to live for ever. */
static unsigned new_lock(void) {
  unsigned long lock;
  if (records_made >= STRCLEAN_LOCKS) return 0;
  lock = __atomic_add_fetch(&records_made, 1, __ATOMIC_RELAXED);
  return lock < STRCLEAN_LOCKS ? (unsigned)lock : 0;
}

/* Scopes need not end in order, or at all: a longjmp leaves those that it skips alive. */
Key strclean_enter(void) {
  unsigned lock = strclean_unused_scopes;
  if (lock) strclean_unused_scopes = strclean_next_scopes[lock];
  else lock = new_lock();
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
  records[lock].start = innermost_scope;
  innermost_scope = ++last_scope;
  return key_of(lock);
}

void strclean_leave(Key key) {
  unsigned lock = lock_of(key);
  if (!lock || !is_live(key)) return;
  innermost_scope = records[lock].start;
  records[lock].size = last_scope;
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
  strclean_release_scope(key);
}

/* Whether no local can be where those of a scope were. Plain code has locals that no scope shows. */
static int is_vacant(Key key, Word start) {
  const Word stack_size = 1UL << 20;
  Word here = (Word)__builtin_frame_address(0) + 256;
#ifdef STRCLEAN_WHOLE_PROGRAM
  int entered_since = innermost_scope > records[lock_of(key)].size;
  if (start - here <= stack_size && is_live(key + 1) && !entered_since) return 1;
#else
  (void)key;
#endif
  return here - start <= stack_size;
}

/* Whether a dead key may be out of date: plain code may have stored a pointer to a new buffer at the
   same address over the old one. That cannot be while nothing else can be at the address. */
static int may_be_stale(Key key, Word start) {
  unsigned lock = lock_of(key);
  if (!(key & STRCLEAN_STORED) || is_live(key)) return 0;
  if (records[lock].state == SCOPE) return !is_vacant(key, start);
  return records[lock].state != QUARANTINED || !is_live(key + 1);
}

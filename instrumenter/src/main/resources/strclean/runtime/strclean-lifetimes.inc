/* Locks, and the scopes of locals. Each lock belongs to scopes or to heap blocks for good. */

unsigned short strclean_locks[STRCLEAN_LOCKS];

enum { SCOPE, UNUSED, LIVE, QUARANTINED };

/* What goes with a lock. */
typedef struct {
  Word start, size;
  unsigned next;
  unsigned char state;
} Record;

static Record records[STRCLEAN_LOCKS];
static unsigned long records_made;
volatile unsigned strclean_next_scopes[STRCLEAN_LOCKS];
__thread volatile unsigned strclean_unused_scopes;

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
  return key_of(lock);
}

enum { STACK_SIZE = 1 << 20 };

#ifdef STRCLEAN_WHOLE_PROGRAM
/* A whole program shows all its scopes. Each thread numbers those that it enters. */
typedef struct {
  Word number, frame_top, last_inside;
  unsigned outer;
} Scope;

enum { RESTING_SCOPES = 256 };
static Scope scopes[STRCLEAN_LOCKS];
static __thread Word last_scope;
static __thread unsigned innermost_scope, ended_scopes, resting[RESTING_SCOPES];

Key strclean_enter_numbered(Word frame_top) {
  Key key = strclean_enter();
  Scope *scope = &scopes[lock_of(key)];
  if (!lock_of(key)) return key;
  scope->number = ++last_scope;
  scope->frame_top = frame_top;
  scope->outer = innermost_scope;
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
  innermost_scope = lock_of(key);
  return key;
}

/* The lock rests for a while, so that it can tell when its scope ended. */
void strclean_leave_numbered(Key key) {
  unsigned lock = lock_of(key);
  if (!lock || !is_live(key)) return;
  innermost_scope = scopes[lock].outer;
  scopes[lock].last_inside = last_scope;
  strclean_locks[lock]++;
  lock = __atomic_exchange_n(&resting[ended_scopes++ % RESTING_SCOPES], lock, __ATOMIC_RELAXED);
  if (lock) strclean_reuse_scope(lock);
}

/* Whether each live scope that began after this one ended has its frame below the address. */
static int is_unclaimed(Key ended, Word address) {
  const Scope *scope = &scopes[innermost_scope];
  if (!is_live(ended + 1)) return 0;
  for (; scope->number > scopes[lock_of(ended)].last_inside; scope = &scopes[scope->outer]) {
    if (address < scope->frame_top || scopes[scope->outer].number >= scope->number) return 0;
  }
  return 1;
}
#else
#define is_unclaimed(ended, address) ((void)(ended), 0)
#endif

/* Whether no local can be where those of a scope were. Plain code has locals that no scope shows. */
static int is_vacant(Key key, Word start, Word stack_end) {
  if (start < stack_end) return stack_end - start <= STACK_SIZE;
  return start - stack_end <= STACK_SIZE && is_unclaimed(key, start);
}

/* Whether a dead key may be out of date: plain code may have stored a pointer to a new buffer at the
   same address over the old one. That cannot be while nothing else can be at the address. */
static int may_be_stale(Key key, Word start, Word stack_end) {
  unsigned lock = lock_of(key);
  if (!(key & STRCLEAN_STORED) || is_live(key)) return 0;
  if (records[lock].state == SCOPE) return !is_vacant(key, start, stack_end);
  return records[lock].state != QUARANTINED || !is_live(key + 1);
}

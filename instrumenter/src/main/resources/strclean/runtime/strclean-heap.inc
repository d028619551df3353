/* Heap blocks. The C library allocates them. Where it can, the runtime stands between the program
   and free and realloc, to learn what plain code does and to hold freed blocks back for a while. */

enum {
  BUCKETS = 1 << 20,
  QUARANTINE_BLOCKS = 1024,
  QUARANTINE_BYTES = 1 << 20,
  LARGEST_HELD = 1 << 26,
  LARGEST_MOVED = 1 << 16,
  LARGEST_FILLED = 1 << 20
};

static unsigned buckets[BUCKETS], unused_blocks;
static unsigned quarantine[QUARANTINE_BLOCKS], oldest, quarantined;
static Word quarantined_bytes;
static char heap_lock;
static int stands_between;

/* Set while this thread holds the lock, so that a signal handler or a nested call stays out. */
static __thread volatile char in_heap;

/* The block that the program is about to pass to free, and that is dealt with already. */
static __thread Word freed;

/* The block that the program is about to pass to realloc. */
static __thread struct {
  Word start, size;
  unsigned lock;
} resizing;

#ifdef __GLIBC__
extern char __libc_single_threaded __attribute__((weak));
#define IS_SINGLE_THREADED (&__libc_single_threaded && __libc_single_threaded)
#else
#define IS_SINGLE_THREADED 0
#endif

static int lock_heap(void) {
  if (in_heap) return 0;
  in_heap = 1;
  if (!IS_SINGLE_THREADED) acquire(&heap_lock);
  return 1;
}

static void unlock_heap(void) {
  release(&heap_lock);
  in_heap = 0;
}

#if defined __GLIBC__ && !defined __SANITIZE_ADDRESS__
#define STRCLEAN_INTERPOSES
extern void __libc_free(void *);
extern void *__libc_realloc(void *, size_t);
extern size_t malloc_usable_size(void *);
#pragma weak dlsym

static void (*next_free)(void *);
static void *(*next_realloc)(void *, size_t);

/* Finds the allocator's own functions. False while the search itself calls one. */
static int find_allocator(void) {
  static __thread volatile char searching;
  void *(*volatile search)(void *, const char *) = dlsym;
  if (next_free) return 1;
  if (searching) return 0;
  searching = 1;
  *(void **)&next_realloc = search ? search(RTLD_NEXT, "realloc") : NULL;
  if (!next_realloc) next_realloc = __libc_realloc;
  *(void **)&next_free = search ? search(RTLD_NEXT, "free") : NULL;
  if (!next_free) next_free = __libc_free;
  searching = 0;
  return 1;
}
#else
#define next_free free
#endif

static unsigned *link_to(Word start) {
  unsigned *link = &buckets[start / 16 % BUCKETS];
  while (*link && records[*link].start != start) link = &records[*link].next;
  return link;
}

static unsigned detach(Word start) {
  unsigned *link = link_to(start), lock = *link;
  if (lock) *link = records[lock].next;
  return lock;
}

static void attach(unsigned lock) {
  unsigned *bucket = &buckets[records[lock].start / 16 % BUCKETS];
  records[lock].next = *bucket;
  *bucket = lock;
}

/* Ends the life of a detached block, and lets its lock be used again. */
static void retire(unsigned lock) {
  if (!lock) return;
  if (records[lock].state == LIVE) strclean_locks[lock]++;
  records[lock].state = UNUSED;
  records[lock].next = unused_blocks;
  unused_blocks = lock;
}

/* Ends the life of an attached block but keeps its memory, so that no other takes its address. */
static void hold_back(unsigned lock) {
  int error = errno;
  strclean_locks[lock]++;
  records[lock].state = QUARANTINED;
  while (quarantined == QUARANTINE_BLOCKS || quarantined_bytes > QUARANTINE_BYTES) {
    Record *old = &records[quarantine[oldest]];
    oldest = (oldest + 1) % QUARANTINE_BLOCKS;
    quarantined--;
    quarantined_bytes -= old->size;
    retire(detach(old->start));
    next_free((void *)old->start);
  }
  quarantine[(oldest + quarantined++) % QUARANTINE_BLOCKS] = lock;
  quarantined_bytes += records[lock].size;
  errno = error;
}

#ifdef MADV_HUGEPAGE
/* Many small blocks side by side are the nodes of something linked, whose entries in the table are
   read in no order. So the part of the table for the blocks to come gets large pages. */
static void note_growth(Word start) {
  enum { BATCH = 1024, LARGE_PAGE = 1 << 21, COVERED = LARGE_PAGE / (sizeof(strclean_entry) / sizeof(Word)) };
  static Word blocks, batch_start;
  Word page, table = (Word)strclean_table;
  if (++blocks % BATCH) return;
  page = (Word)STRCLEAN_ENTRY(start + COVERED) / LARGE_PAGE * LARGE_PAGE;
  if (start - batch_start <= COVERED && page >= table && page + LARGE_PAGE <= table + sizeof strclean_table) {
    int error = errno;
    madvise((void *)page, LARGE_PAGE, MADV_HUGEPAGE);
    errno = error;
  }
  batch_start = start;
}
#else
#define note_growth(start) (void)0
#endif

/* A new block, of which the first `written` bytes hold something already. */
Buffer strclean_block(Word start, Word size, Word written, Key origin) {
  Word filled = STRCLEAN_LEAST(size, (Word)LARGEST_FILLED);
  unsigned lock;
  if (!start || !lock_heap()) return STRCLEAN_NO_BUFFER;
  retire(detach(start));
  lock = unused_blocks ? unused_blocks : new_lock();
  if (lock) {
    if (unused_blocks) unused_blocks = records[lock].next;
    else note_growth(start);
    records[lock].start = start;
    records[lock].size = size;
    records[lock].state = LIVE;
    attach(lock);
  }
  unlock_heap();
  if (written < filled) memset((char *)start + written, STRCLEAN_FRESH_BYTE, filled - written);
  return lock ? strclean_make(start, size, key_of(lock) + origin) : STRCLEAN_NO_BUFFER;
}

Buffer strclean_string_block(Word start, int wide, Key origin) {
  Word size;
  if (!start) return STRCLEAN_NO_BUFFER;
  size = wide ? (wcslen((wchar_t *)start) + 1) * sizeof(wchar_t) : strlen((char *)start) + 1;
  return strclean_block(start, size, size, origin);
}

/* The result of a call through a pointer, which programs often set to the library's allocator. */
Buffer strclean_hooked(Word function, Word start, Word size, Key origin) {
  int keeps = function == (Word)calloc || function == (Word)realloc;
  return keeps || function == (Word)malloc ? strclean_block(start, size, keeps ? size : 0, origin) : STRCLEAN_NO_BUFFER;
}

/* The library has stored a block, new or not, in the slot. */
void strclean_stored_block(Word slot, Word size, Key origin) {
  Word start = word_at(slot);
  Buffer known = strclean_load(slot, start);
  if (is_unknown(known.key) || !is_live(known.key) || known.end - start < size) {
    strclean_store(slot, start, strclean_block(start, size, size, origin));
  }
}

int strclean_is_freeable(Word p, Key key) {
  Record *record = &records[lock_of(key)];
  int freeable;
  if (!p) return 1;
  if (!is_unknown(key)) return is_live(key) && record->state == LIVE && record->start == p;
  if (!may_be_pointer(p)) return 0;
  if (!lock_heap()) return 1;
  freeable = records[*link_to(p)].state != QUARANTINED;
  unlock_heap();
  return freeable;
}

void strclean_freeing(Word start) {
  unsigned lock;
  if (!start || !lock_heap()) return;
  lock = *link_to(start);
  if (lock && records[lock].state == LIVE) {
    if (stands_between && records[lock].size <= LARGEST_HELD) {
      hold_back(lock);
      freed = start;
    } else {
      retire(detach(start));
    }
  }
  unlock_heap();
}

/* A live block is detached while realloc runs, as another thread may get its address. */
static unsigned detach_live(Word start) {
  unsigned lock = 0;
  if (start && lock_heap()) {
    if (records[*link_to(start)].state == LIVE) lock = detach(start);
    unlock_heap();
  }
  return lock;
}

static void settle(unsigned lock, int replaced) {
  if (lock && lock_heap()) {
    (replaced ? retire : attach)(lock);
    unlock_heap();
  }
}

void strclean_resizing(Word start) {
  resizing.lock = detach_live(start);
  resizing.start = start;
  resizing.size = resizing.lock ? records[resizing.lock].size : start ? -1UL : 0;
}

Buffer strclean_resized(Word start, Word size, Key origin) {
  Word kept = STRCLEAN_LEAST(size, resizing.size);
  settle(resizing.lock, start || !size);
  if (start && resizing.start) strclean_copy(start, resizing.start, kept, start);
  resizing.lock = 0;
  resizing.start = 0;
  return strclean_block(start, size, kept, origin);
}

#ifdef STRCLEAN_INTERPOSES
static void interposed_free(void *p) {
  int held = 0;
  if (!p || (Word)p == freed) {
    freed = p ? 0 : freed;
    return;
  }
  if (!find_allocator()) return;
  if (buckets[(Word)p / 16 % BUCKETS] && lock_heap()) {
    const Record *record = &records[*link_to((Word)p)];
    if (record->state == LIVE && record->size <= LARGEST_MOVED) hold_back((unsigned)(record - records));
    held = record->state == QUARANTINED;
    if (!held) retire(detach((Word)p));
    unlock_heap();
  }
  if (!held) next_free(p);
}

/* A small block of the program's moves, so that a pointer left behind is seen to dangle. A larger one
   must grow enough to pay for the copy. */
static int moves(Word before, Word after) {
  return after && (before <= LARGEST_MOVED / 16 || (before <= LARGEST_MOVED && after >= before + before / 4));
}

/* The lock is that of the old block, and detached. */
static void *moved(void *p, size_t size, unsigned lock) {
  void *q = malloc(size);
  if (!q) return NULL;
  memcpy(q, p, STRCLEAN_LEAST(size, malloc_usable_size(p)));
  if (lock_heap()) {
    attach(lock);
    hold_back(lock);
    unlock_heap();
  }
  return q;
}

static void *interposed_realloc(void *p, size_t size) {
  int announced = resizing.lock && resizing.start == (Word)p;
  unsigned lock;
  if (!find_allocator()) return NULL;
  lock = announced ? resizing.lock : detach_live((Word)p);
  if (lock && moves(records[lock].size, size)) {
    p = moved(p, size, lock);
    if (p && announced) resizing.lock = 0;
    if (p) return p;
  } else {
    p = next_realloc(p, size);
  }
  if (!announced) settle(lock, p || !size);
  return p;
}

/* Weak, so that a program's own allocator, or that of a static C library, wins. */
void free(void *) __attribute__((weak, alias("interposed_free")));
void *realloc(void *, size_t) __attribute__((weak, alias("interposed_realloc")));
#endif

static void before_fork(void) { acquire(&heap_lock); }

static void after_fork(void) { release(&heap_lock); }

static void start_heap(void) {
#ifdef STRCLEAN_INTERPOSES
  void (*volatile chosen)(void *) = free;
  stands_between = chosen == interposed_free && find_allocator();
#endif
  pthread_atfork(before_fork, after_fork, after_fork);
}

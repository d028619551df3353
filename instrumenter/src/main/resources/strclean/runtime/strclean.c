/* The runtime of instrumented C. It needs no library but C's own, and never changes errno. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wchar.h>

#define STRCLEAN_RUNTIME
#include "strclean.h"

typedef strclean_word Word;
typedef strclean_key Key;
typedef strclean_buffer Buffer;

/* The origins that no instrumented file numbers. */
enum { NO_ORIGIN, UNSET_ORIGIN, ARGUMENT_ORIGIN, ENVIRONMENT_ORIGIN, LIST_ORIGIN, FIRST_ORIGIN };

static Key origin_key(unsigned long origin) { return (Key)origin << STRCLEAN_ORIGIN_SHIFT; }

/* A spin lock. The caller makes sure that its own thread does not hold it. */
static void acquire(char *lock) {
  while (__atomic_test_and_set(lock, __ATOMIC_ACQUIRE)) sched_yield();
}

static void release(char *lock) { __atomic_clear(lock, __ATOMIC_RELEASE); }

#include "strclean-lifetimes.inc"
#include "strclean-pointers.inc"
#include "strclean-heap.inc"
#include "strclean-strings.inc"
#include "strclean-results.inc"
#include "strclean-failures.inc"
#include "strclean-audit.inc"

/* What only objects from earlier releases call. */

void strclean_leave(Key key) { strclean_release_scope(key); }

int strclean_fail(strclean_unit *unit, int index, Key key, long first, long second) {
  return strclean_fail_at(STRCLEAN_STACK_END, unit, index, key, first, second);
}

int strclean_examine(strclean_unit *unit, unsigned long long access, Word p, long position, Word start, Word end, Key key) {
  return strclean_examine_at(STRCLEAN_STACK_END, unit, access, p, position, start, end, key);
}

/* What instrumented C is written in. It includes no header, so the program's feature macros hold.
   Build with -DSTRCLEAN_AUDIT to update every shadow by its rule and compare it with memory. */
#ifndef STRCLEAN_H
#define STRCLEAN_H

#define STRCLEAN_UNBOUNDED (__LONG_MAX__ / 8)
#define STRCLEAN_LEAST(a, b) ((a) < (b) ? (a) : (b))
#define STRCLEAN_OFFSET_OF_ARRAY(s) 0L

#ifdef STRCLEAN_EXTRACT
#include "strclean-extract.h"
#else

#define STRCLEAN_ALLOC_OF_ARRAY(s) ((long)sizeof(s))

/* A check may say what the types already do. */
#pragma GCC diagnostic ignored "-Waddress"
#pragma GCC diagnostic ignored "-Waddress-of-packed-member"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wbool-compare"
#pragma GCC diagnostic ignored "-Wnonnull-compare"
/* The path on which a check has failed is one that the compiler would warn of. */
#pragma GCC diagnostic ignored "-Warray-bounds"
#endif

#include "strclean-buffers.h"
#include "strclean-calls.h"
#include "strclean-checks.h"
#include "strclean-library.h"
#endif
#endif

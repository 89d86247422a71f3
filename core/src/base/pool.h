/* Allocations that are freed together, so that an early return cannot leak. */
#ifndef ZEDC_POOL_H
#define ZEDC_POOL_H

#include "base/common.h"

typedef struct zedc_pool_item *zedc_mark;

/* Starts zeroed. Once an allocation has failed, `exhausted` stays set and all later ones fail too. */
typedef struct {
    zedc_mark last;
    bool exhausted;
} zedc_pool;

/* Zeroed memory, or NULL. */
void *zedc_take(zedc_pool *pool, size_t count, size_t size);
double *zedc_doubles(zedc_pool *pool, size_t count);
double *zedc_copy_doubles(zedc_pool *pool, const double *values, size_t count);
char *zedc_copy_text(zedc_pool *pool, const char *text, size_t length);
char *zedc_format(zedc_pool *pool, const char *format, ...) ZEDC_PRINTF(2);

/* Frees what was taken since `pool->last` had the value `mark`; NULL frees everything. */
void zedc_release(zedc_pool *pool, zedc_mark mark);

#endif

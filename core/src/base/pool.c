#include "base/pool.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* One malloc an item, so that AddressSanitizer sees each one's bounds. */
struct zedc_pool_item {
    struct zedc_pool_item *previous;
    max_align_t payload[];
};

void *zedc_take(zedc_pool *pool, size_t count, size_t size) {
    struct zedc_pool_item *item = NULL;
    if (!pool->exhausted && size > 0 && count <= (SIZE_MAX / 2) / size)
        item = calloc(1, sizeof *item + count * size);
    if (!item) {
        pool->exhausted = true;
        return NULL;
    }
    item->previous = pool->last;
    pool->last = item;
    return item->payload;
}

double *zedc_doubles(zedc_pool *pool, size_t count) {
    return zedc_take(pool, count, sizeof(double));
}

double *zedc_copy_doubles(zedc_pool *pool, const double *values, size_t count) {
    double *copy = zedc_doubles(pool, count);
    if (copy && count > 0)
        memcpy(copy, values, count * sizeof *copy);
    return copy;
}

char *zedc_copy_text(zedc_pool *pool, const char *text, size_t length) {
    char *copy = zedc_take(pool, length + 1, 1);
    if (copy && length > 0)
        memcpy(copy, text, length);
    return copy;
}

char *zedc_format(zedc_pool *pool, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return zedc_copy_text(pool, text, strlen(text));
}

void zedc_release(zedc_pool *pool, zedc_mark mark) {
    while (pool->last && pool->last != mark) {
        zedc_mark previous = pool->last->previous;
        free(pool->last);
        pool->last = previous;
    }
}

/* Small things that every module needs. */
#ifndef ZEDC_COMMON_H
#define ZEDC_COMMON_H

#include "zedc/status.h"
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define ZEDC_PI 3.14159265358979323846
#define ZEDC_PA_PER_MMHG 133.322387415
#define ZEDC_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define ZEDC_TRY(call)                                                                                             \
    do {                                                                                                           \
        zedc_status status_ = (call);                                                                              \
        if (status_ != ZEDC_OK)                                                                                    \
            return status_;                                                                                        \
    } while (0)

#ifdef __GNUC__
#define ZEDC_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define ZEDC_PRINTF(format_at)
#endif

/* An index on a ring, for one that has gone round at most once. */
static inline size_t zedc_around(size_t index, size_t count) {
    return index < count ? index : index - count;
}

static inline size_t zedc_min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t zedc_max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline double zedc_clamp(double x, double low, double high) {
    return x > low ? (x < high ? x : high) : low;
}

/* The nearest whole number within the bounds; NaN gives the lower one. */
static inline size_t zedc_round_within(double x, size_t low, size_t high) {
    return (size_t)zedc_clamp(floor(x + 0.5), (double)low, (double)high);
}

/* An index into a periodic signal. */
static inline size_t zedc_wrap(ptrdiff_t index, size_t count) {
    if (index >= 0 && (size_t)index < count)
        return (size_t)index;
    ptrdiff_t rest = count > 0 ? index % (ptrdiff_t)count : 0;
    return (size_t)(rest < 0 ? rest + (ptrdiff_t)count : rest);
}

static inline double zedc_square(double x) {
    return x * x;
}

#endif

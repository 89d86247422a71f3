/* Finding every upstroke in a long signal, at any heart rate from 30 to 800 a minute. */
#ifndef ZEDC_PULSES_H
#define ZEDC_PULSES_H

#include "base/pool.h"

/* A little beyond the rates that are promised. */
#define ZEDC_SLOWEST_HZ 0.46
#define ZEDC_FASTEST_HZ 15.0

typedef struct {
    double *feet; /* in samples, rising; the first may lie before the signal */
    size_t count;
    double period; /* the median distance between them; with fewer than two, a rough guess */
} zedc_pulses;

static inline double zedc_mean_interval(const zedc_pulses *pulses) {
    size_t last = pulses->count - 1;
    return pulses->count > 1 ? (pulses->feet[last] - pulses->feet[0]) / last : pulses->period;
}

/* `feet` stays in the pool. */
zedc_status zedc_find_pulses(zedc_pool *pool, const double *x, size_t count, double rate_hz, zedc_pulses *pulses);

/* The beat's length in samples, from the spectrum. It may be off by a small whole factor. */
zedc_status zedc_rough_period(zedc_pool *pool, const double *x, size_t count, double rate_hz, double *period);

/* Turns the middles of upstrokes, in `pulses->feet`, into their feet. */
zedc_status zedc_locate_feet(zedc_pool *pool, const double *x, size_t count, zedc_pulses *pulses);

#endif

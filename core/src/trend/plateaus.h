/* Where several series, with one value a beat, are all level at once. docs/trends.md has the method. */
#ifndef ZEDC_TREND_PLATEAUS_H
#define ZEDC_TREND_PLATEAUS_H

#include "base/pool.h"

#define ZEDC_MOST_TRAITS 5

/* Each is finite, and scaled so that a difference of 1 makes another state. */
typedef struct {
    const double *values[ZEDC_MOST_TRAITS];
    size_t traits, beats;
    const double *time_s; /* of each beat */
} zedc_traits;

typedef struct {
    size_t first, end;
} zedc_beat_range;

typedef struct {
    zedc_beat_range *items; /* in order */
    size_t count;
    bool changes;
    double change[ZEDC_MOST_TRAITS]; /* from lowest to highest; 0 for a trait that is level throughout */
} zedc_plateaus;

/* Without a change, all beats are one plateau. Each plateau, given alone, has no change. */
zedc_status zedc_find_plateaus(zedc_pool *pool, const zedc_traits *traits, zedc_plateaus *plateaus);

#endif

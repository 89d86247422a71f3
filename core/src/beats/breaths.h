/* The starts of breaths, from airway pressure or a ventilator's trigger. */
#ifndef ZEDC_BREATHS_H
#define ZEDC_BREATHS_H

#include "base/pool.h"

typedef struct {
    double *starts; /* in samples */
    size_t count;
} zedc_breaths;

/* `beat_period`, in samples, sets the smoothing and the shortest breath. */
zedc_status zedc_find_breaths(zedc_pool *pool, const double *airway, size_t count, double beat_period,
                              zedc_breaths *breaths);

/* Breaths a minute, from their median length; NaN without a whole breath, or when most are far from that length. */
double zedc_breath_rate(const zedc_breaths *breaths, double rate_hz);

/* From 0 to 1; NaN outside the whole breaths. */
double zedc_place_in_breath(const zedc_breaths *breaths, double sample);

#endif

/* The main upstroke of one periodic beat of pressure or flow. */
#ifndef ZEDC_UPSTROKE_H
#define ZEDC_UPSTROKE_H

#include "base/common.h"

/* Places are in samples, and may lie outside the beat: wrap them before use. */
typedef struct {
    double foot;    /* where the steepest early tangent meets the base level */
    ptrdiff_t peak; /* the highest point after it */
    double base, top;
    double rise;        /* the upstroke's duration, from the time between 20% and 80% of it */
    ptrdiff_t middle;   /* a sample on the upstroke */
    size_t noise_reach; /* of the smoothing that the noise calls for; 0 on a clean beat */
    size_t slope_reach; /* of the filter for slopes */
    bool noisy;         /* the noise, and not the upstroke's duration, set that reach */
} zedc_upstroke;

typedef struct {
    double place, slope; /* per sample */
} zedc_tangent;

/* False for a beat that does not rise. */
bool zedc_find_upstroke(const double *x, size_t count, zedc_upstroke *upstroke);

/* Where the upstroke passes `share` of the way from base to top. */
double zedc_upstroke_crossing(const double *x, size_t count, const zedc_upstroke *upstroke, double share);

/* Where flow, after its peak, is first back within 5% of the base; at the latest three quarters of a beat after the
 * foot. */
double zedc_end_of_ejection(const double *flow, size_t count, const zedc_upstroke *upstroke);

zedc_tangent zedc_steepest_tangent(const double *x, size_t count, const zedc_upstroke *upstroke, size_t reach);

#endif

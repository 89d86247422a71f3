#include "signal/levels.h"

#define RELAXED 0.2 /* of the peak: arterial pressure stays above it */
/* An artery spends much of diastole between these levels, and a ventricle less than this share of its time. */
#define PASSING_FROM 0.2
#define PASSING_TO 0.6
#define PASSING_SHARE 0.17

double zedc_share_between(const double *x, size_t count, double low, double high, double from, double to) {
    double bottom = low + from * (high - low), top = low + to * (high - low), inside = 0;
    for (size_t i = 0; i < count; i++)
        inside += x[i] > bottom && x[i] < top;
    return inside / count;
}

bool zedc_looks_ventricular(const double *pressure, size_t count, double low, double high) {
    return low < RELAXED * high &&
           zedc_share_between(pressure, count, low, high, PASSING_FROM, PASSING_TO) < PASSING_SHARE;
}

/* How a signal's time is shared among its levels. Levels are shares of the pulse, from `low` (0) to `high` (1). */
#ifndef ZEDC_LEVELS_H
#define ZEDC_LEVELS_H

#include "base/common.h"

/* The share of the samples that lie strictly between two levels. */
double zedc_share_between(const double *x, size_t count, double low, double high, double from, double to);

/* A ventricle is relaxed near zero or contracted, and passes quickly between the two. An artery with a zero offset
 * does not. */
bool zedc_looks_ventricular(const double *pressure, size_t count, double low, double high);

#endif

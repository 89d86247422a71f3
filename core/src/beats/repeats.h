/* Timing a stretch of a signal by where its shape comes again. Lengths are in samples. */
#ifndef ZEDC_REPEATS_H
#define ZEDC_REPEATS_H

#include "base/common.h"

/* Within `reach` of `guess`, the shift at which the stretch at `from` repeats; the guess where none is clear. */
double zedc_repeat_of(const double *x, size_t count, size_t from, size_t length, double guess, double reach);

/* The period of a signal that holds little more than one or two, from the match of its start with its end; or NaN.
 */
double zedc_period_by_overlap(const double *x, size_t count);

#endif

/* Smoothing and differentiation. Widths are in samples; callers derive them from the beat's own times. */
#ifndef ZEDC_FILTERS_H
#define ZEDC_FILTERS_H

#include "base/common.h"

/* out[i] is the mean of the `width` samples after i, less the mean of the `width` before it: how far the signal
 * steps up there. It is 0 wherever that touches a gap. The end samples hold beyond the ends. */
void zedc_step_response(const double *x, size_t count, size_t width, double *out);

/* The mean of a periodic signal over at - reach ... at + reach. */
double zedc_periodic_mean(const double *x, size_t count, ptrdiff_t at, size_t reach);

/* Savitzky-Golay slope, per sample, of a periodic signal: that of the least-squares cubic over at - reach ...
 * at + reach. A reach of 1 gives the central difference. */
double zedc_periodic_slope(const double *x, size_t count, ptrdiff_t at, size_t reach);
/* The SD of that slope for white noise of SD 1. */
double zedc_slope_noise_gain(size_t reach);

/* The SD of white noise on a smooth signal, from the mean size of its fourth differences without the largest. */
double zedc_white_noise_sd(const double *x, size_t count);

#endif

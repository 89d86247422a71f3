/* Values between samples. Positions are in samples. */
#ifndef ZEDC_RESAMPLE_H
#define ZEDC_RESAMPLE_H

#include "base/common.h"

/* The cubic through the four nearest samples. Beyond the ends, the end samples hold. */
double zedc_sample_at(const double *x, size_t count, double position);
/* Puts in place of each position what zedc_sample_at gives there. */
void zedc_sample_each(const double *x, size_t count, double *positions, size_t length);
double zedc_periodic_at(const double *x, size_t count, double position);

/* Means of `factor` samples at a time; `out` takes count / factor of them. */
void zedc_decimate(const double *x, size_t count, size_t factor, double *out);

/* The value at `at`, between points i and i + 1 of an uneven series, by a cubic that does not overshoot
 * (Fritsch and Butland 1984). Times rise strictly. */
double zedc_monotone_at(const double *time, const double *x, size_t count, size_t i, double at);

/* Where, from -0.5 to 0.5, the parabola through three values has its vertex, and how high it is there. */
double zedc_vertex_offset(double before, double at, double after);
double zedc_vertex_height(double before, double at, double after);

#endif

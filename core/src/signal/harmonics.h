/* The first few harmonics of many beats of one length: cheaper by direct sums than by a transform of each. */
#ifndef ZEDC_HARMONICS_H
#define ZEDC_HARMONICS_H

#include "base/pool.h"
#include "signal/phasor.h"

typedef struct {
    size_t length, harmonics; /* the mean included */
    double *cosines, *sines;  /* over half a period, a row a harmonic */
    double *even, *odd;       /* workspace */
} zedc_harmonic_table;

zedc_status zedc_make_harmonic_table(zedc_pool *pool, size_t length, size_t harmonics, zedc_harmonic_table *table);

/* x(t) is the sum of the real parts of out[k] exp(2 pi i k t / length). */
void zedc_harmonics_of(zedc_harmonic_table *table, const double *x, zedc_complex *out);

/* The same amplitude for one frequency, in cycles a sample, over any number of samples. */
zedc_complex zedc_amplitude_at(const double *x, size_t count, double frequency);

#endif

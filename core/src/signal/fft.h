/* The one door to KissFFT: exact and O(n log n) at every length, primes included. */
#ifndef ZEDC_FFT_H
#define ZEDC_FFT_H

#include "base/pool.h"
#include "signal/phasor.h"

/* KissFFT does not check its sizes for 32-bit overflow. */
#define ZEDC_FFT_MAX_LENGTH ((size_t)1 << 22)

typedef struct zedc_fft zedc_fft;

/* NULL when out of memory, or for a length of 0 or above the maximum. */
zedc_fft *zedc_fft_plan(zedc_pool *pool, size_t length);

/* In place: X[k] = sum of x[n] exp(-2 pi i k n / length). The inverse divides by the length. */
void zedc_fft_forward(zedc_fft *plan, zedc_complex *data);
void zedc_fft_inverse(zedc_fft *plan, zedc_complex *data);

/* The transform of real samples, `length` values taken from the pool; NULL when out of memory. */
zedc_complex *zedc_fft_of(zedc_pool *pool, zedc_fft *plan, const double *x);

/* The next length at or above `length` that has no prime factor above 5. */
size_t zedc_fft_fast_length(size_t length);

/* Delays a periodic signal by any number of samples, leaving the amplitude of each harmonic as it is. */
zedc_status zedc_delay_periodic(zedc_pool *scratch, double *x, size_t count, double delay);

#endif

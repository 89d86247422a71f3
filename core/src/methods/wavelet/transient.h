/* One beat as a pair of wavelets: the flow followed by zeros, and the pressure that this flow alone would cause. */
#ifndef ZEDC_TRANSIENT_H
#define ZEDC_TRANSIENT_H

#include "methods/wavelet/wavelet.h"
#include "signal/fft.h"

/* Works at a reduced rate, with all memory taken once. */
typedef struct {
    const zedc_wavelet_input *input;
    size_t factor;          /* recorded samples in one of its own */
    size_t length;          /* of the transform */
    size_t bins;            /* length / 2 + 1 */
    double rate_hz, period; /* the usual beat, in its own samples */
    double tau_s;           /* fitted to diastole; NaN for the paper's, which each beat has its own of */
    zedc_fft *plan;
    zedc_complex *work, *turns;

    /* The beat in hand. After `count` samples, its pressure is tail * decay^i. */
    size_t first, count;
    double *measured, *pressure, *flow;
    double level, tail, decay; /* level: the pressure at its start, D */
    zedc_complex *pressure_spectrum, *flow_spectrum;
} zedc_transient;

/* The time constant of the average beat's diastole, or NaN when an exponential does not fit it. */
double zedc_fit_diastole(const zedc_beat *average);

zedc_status zedc_prepare_transient(zedc_pool *pool, const zedc_wavelet_input *input, double tau_s,
                                   zedc_transient *transient);

/* False when samples are missing, or the beat is far longer than usual. */
bool zedc_load_transient(zedc_transient *transient, const zedc_wavelet_beat *beat);
void zedc_transform_transient(zedc_transient *transient);

static inline double zedc_omega_of_bin(const zedc_transient *transient, size_t k) {
    return 2 * ZEDC_PI * k * transient->rate_hz / transient->length;
}

#endif

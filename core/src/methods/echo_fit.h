/* The lag, from a causal model of reflections that takes the sensors to be faithful. This method is Zedc's own.
 *
 *     log Z(w) = log Zc - i w lag + E(w)
 *
 * E is the transform of the echoes. They are unknown, but they come after the wave that caused them, are smooth,
 * and die away. Taking them as random with just those properties makes this a generalized least-squares fit. */
#ifndef ZEDC_ECHO_FIT_H
#define ZEDC_ECHO_FIT_H

#include "methods/spectrum.h"

#define ZEDC_MOST_FITTED_HARMONICS 30

typedef struct {
    double log_zc, log_zc_sd;
    double lag_s, lag_sd_s;
    double log_evidence; /* compares fits of the same harmonics */
    double harmonics[ZEDC_MOST_FITTED_HARMONICS];
    size_t count;
} zedc_echo_fit;

/* `rough_lag_s` must be good to about a third of the upstroke, to tell whole turns of the phase. `excluded`, or
 * NULL, marks harmonics to leave out. Fails with ZEDC_TOO_FEW_SAMPLES when fewer than four stand above the noise.
 */
zedc_status zedc_fit_echoes(zedc_pool *scratch, const zedc_spectrum *spectrum, const bool *excluded,
                            double rough_lag_s, zedc_echo_fit *fit);

#endif

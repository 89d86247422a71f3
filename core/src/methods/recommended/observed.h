/* What the fit sees of a spectrum: log Z at the harmonics that stand above the noise, and how far to trust each. */
#ifndef ZEDC_OBSERVED_H
#define ZEDC_OBSERVED_H

#include "methods/spectrum.h"

#define ZEDC_MOST_OBSERVED 30
/* A vector holds the real and the imaginary part of each harmonic in turn. */
#define ZEDC_OBSERVED_SIZE ((size_t)2 * ZEDC_MOST_OBSERVED)

typedef struct {
    size_t count;
    double fundamental_hz;
    double time_scale; /* below 1 for a heart faster than a resting human's: a smaller body has sooner echoes */
    double harmonic[ZEDC_MOST_OBSERVED], hertz[ZEDC_MOST_OBSERVED];
    double log_level;                    /* a rough log Zc */
    double log_z[ZEDC_OBSERVED_SIZE];    /* less that level and the rough lag, with its phase unwrapped */
    double noise[ZEDC_MOST_OBSERVED];    /* the variance of each part */
    double weakness[ZEDC_MOST_OBSERVED]; /* the largest harmonic over this one */
    double pulsatility;                  /* flow's first harmonic over its mean */
} zedc_observed;

double zedc_time_scale(double fundamental_hz);

/* `excluded` may be NULL. */
void zedc_observe(const zedc_spectrum *spectrum, const bool *excluded, double rough_lag_s, zedc_observed *observed);

#endif

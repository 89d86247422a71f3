/* What the echoes of an artery may look like:
 *
 *     log(Z / Zc) = sum of c[n] exp(-2 i n atan(f / pole))
 *
 * Each term is a causal all-pass, so any real c ties the ripples of the phase to those of the modulus as physics
 * does. The c follow a mixture of normal distributions, fitted to random networks of tubes by scripts/prior. */
#ifndef ZEDC_ECHO_PRIOR_H
#define ZEDC_ECHO_PRIOR_H

#include "methods/recommended/observed.h"

#define ZEDC_ECHO_TERMS 34
#define ZEDC_ECHO_POLE_HZ 9

/* One part of the mixture, at the observed harmonics. The covariance is a lower triangle, in rows of 2·count. */
typedef struct {
    double mean[ZEDC_OBSERVED_SIZE], covariance[ZEDC_OBSERVED_SIZE * ZEDC_OBSERVED_SIZE];
} zedc_echoes;

/* Kind 0 is a single broad distribution over all arteries. */
size_t zedc_echo_kind_count(void);

/* The prior probability of a kind. Where no site is stated, a flow that goes on through diastole hints at a
 * carotid. */
double zedc_echo_kind_weight(size_t kind, zedc_site site, const zedc_observed *observed);

void zedc_expect_echoes(size_t kind, const zedc_observed *observed, zedc_echoes *echoes);

#endif

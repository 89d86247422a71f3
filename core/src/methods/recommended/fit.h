/* The fit behind the recommended Zc: from a spectrum and what is known of the instruments, to Zc and the sensors.
 */
#ifndef ZEDC_FIT_H
#define ZEDC_FIT_H

#include "methods/recommended/blend.h"
#include "methods/recommended/sighting.h"
#include "methods/zc.h"

typedef struct {
    double value, low, high;
} zedc_zc_interval;

typedef struct {
    const char *failure; /* NULL when there is a fit */
    zedc_instruments instruments;
    double fundamental_hz, log_level;
    zedc_blend log_zc; /* less that level */
    double harmonics[ZEDC_MOST_OBSERVED];
    size_t count, last; /* of the harmonics fitted, and the highest of them */
    zedc_sighting pressure, flow;
    /* By harmonic: the logarithm of the factor by which the sensors and their lag still multiply the impedance. */
    zedc_complex log_response[ZEDC_MOST_OBSERVED + 1];
} zedc_zc_fit;

/* The spectrum should reach harmonic ZEDC_MOST_OBSERVED. `rough_lag_s` is about what remains in it, and need only
 * tell whole turns of the phase; it is NaN where flow does not eject. */
zedc_status zedc_fit_zc(zedc_pool *scratch, const zedc_zc_plan *plan, const zedc_spectrum *spectrum,
                        const zedc_instruments *instruments, double rough_lag_s, zedc_zc_fit *fit);

/* The posterior median. */
double zedc_fitted_zc(const zedc_zc_fit *fit);

/* With an independent error of `added_sd` in log Zc, which leaves the value where it is. */
zedc_zc_interval zedc_fitted_interval(const zedc_zc_fit *fit, double added_sd);

#endif

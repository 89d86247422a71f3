/* One beat that the caller has already cut out and aligned, and the slope of its loop (Dujardin and Stone 1981). */
#ifndef ZEDC_BEAT_H
#define ZEDC_BEAT_H

#include "zedc/status.h"

ZEDC_BEGIN_DECLS

/* Exactly one period of at least 6 finite samples, starting anywhere in the cycle. Where a method gives units, it
 * takes pressure in mmHg and flow in mL/s. */
typedef struct {
    const double *pressure;
    const double *flow;
    size_t count;
    double rate_hz;
} zedc_beat;

/* pressure = intercept + slope * flow, over `count` samples from index `first`, wrapping at the beat's end. */
typedef struct {
    double slope;
    double intercept;
    double r_squared;
    size_t first;
    size_t count;
} zedc_line_fit;

/* Slope of the pressure-flow loop from the foot to `fraction` (0 to 1) of peak flow (Dujardin and Stone 1981).
 * Fails with ZEDC_TOO_FEW_SAMPLES when that stretch holds fewer than three samples, and with ZEDC_NOT_APPLICABLE
 * when pressure does not rise with flow there. It does not allocate. */
zedc_status zedc_upslope(const zedc_beat *beat, double fraction, zedc_line_fit *fit);

ZEDC_END_DECLS

#endif

/* Forward and backward waves (Westerhof 1972, as in Hughes 2009 and Kaya 2019). */
#ifndef ZEDC_SEPARATION_H
#define ZEDC_SEPARATION_H

#include "base/fields.h"
#include "methods/spectrum.h"

typedef struct {
    const char *zc_method;
    zedc_quantity zc, reflection_magnitude, reflection_index, return_time_ms, forward_amplitude, backward_amplitude;
    zedc_series gamma_modulus, gamma_phase_rad, forward_pressure, backward_pressure, forward_flow, backward_flow;
} zedc_separation;

extern const zedc_section zedc_separation_section;

/* The series stay in the pool. Without a spectrum there is no reflection coefficient. */
zedc_status zedc_separate(zedc_pool *pool, const zedc_beat *beat, const zedc_spectrum *spectrum, double zc,
                          zedc_separation *waves);

#endif

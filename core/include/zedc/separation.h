/* Forward and backward waves.
 * Westerhof et al. 1972, as in Hughes and Parker, Med Biol Eng Comput 2009;47:207–210. */
#ifndef ZEDC_PUBLIC_SEPARATION_H
#define ZEDC_PUBLIC_SEPARATION_H

#include "zedc/result.h"

ZEDC_BEGIN_DECLS

typedef struct {
    const char *zc_method;
    zedc_quantity zc, reflection_magnitude, reflection_index, return_time_ms, forward_amplitude, backward_amplitude;
    zedc_series gamma_modulus, gamma_phase_rad, forward_pressure, backward_pressure, forward_flow, backward_flow;
    zedc_quantity gamma1_modulus, gamma1_phase_rad;
} zedc_separation;

/* `zc` must be positive. Free the result with zedc_result_free. */
zedc_status zedc_beat_separation(const zedc_beat *beat, double zc, const zedc_separation **result,
                                 zedc_error *error);

ZEDC_END_DECLS

#endif

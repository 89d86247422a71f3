/* Wave intensity and wave speed.
 * Parker and Jones 1990, as in Hughes and Parker, Med Biol Eng Comput 2009;47:207–210. */
#ifndef ZEDC_PUBLIC_INTENSITY_H
#define ZEDC_PUBLIC_INTENSITY_H

#include "zedc/result.h"

ZEDC_BEGIN_DECLS

typedef struct {
    zedc_quantity pu_loop, sum_of_squares, from_zc, from_distensibility;
} zedc_wave_speeds;

typedef struct {
    const char *name; /* forward_compression, forward_expansion, backward_compression or backward_expansion */
    zedc_quantity peak, time_ms, area;
} zedc_wave;

typedef struct {
    zedc_wave_speeds wave_speed;
    const zedc_wave *waves; /* four, or none where the intensity could not be separated */
    size_t wave_count;
    const char *unit, *speed_method;
    zedc_quantity window_ms, area, distensibility, compliance_per_length;
    const char *distensibility_source;
    zedc_series net, forward, backward, forward_pressure, backward_pressure, velocity;
    zedc_quantity loop_first_sample, loop_samples, loop_slope, loop_intercept;
} zedc_intensity;

/* With the setting area or vessel_diameter it is intensity, and without them wave power. `zc` may be NaN. Also
 * reads density, intensity_speed and intensity_window. Times count from the foot of flow, or from the first sample
 * where flow does not eject. Free the result with zedc_result_free. */
zedc_status zedc_beat_intensity(const zedc_beat *beat, double zc, const zedc_settings *settings,
                                const zedc_intensity **result, zedc_error *error);

ZEDC_END_DECLS

#endif

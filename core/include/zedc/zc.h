/* Characteristic impedance by every published method, and the one that Zedc recommends.
 * Qureshi et al., Physiol Meas 2018;39:014004, whose Table 1 gives each method's source. */
#ifndef ZEDC_PUBLIC_ZC_H
#define ZEDC_PUBLIC_ZC_H

#include "zedc/result.h"

ZEDC_BEGIN_DECLS

typedef struct {
    const char *id; /* such as "h_3_10" or "upslope_50" */
    zedc_quantity value, sd, beats;
    const char *label, *domain, *source;
    zedc_series harmonics, left_out;
    zedc_quantity first_sample, samples, from_ms, to_ms, slope, intercept, r_squared;
} zedc_zc_by_method;

typedef struct {
    zedc_quantity mean, sd, count;
} zedc_zc_group;

/* Zedc's own estimate: docs/recommended.md has its equations. */
typedef struct {
    zedc_quantity value, low, high, disagreement;
    const char *source;
    zedc_series harmonics;
    const char *seen; /* NULL unless a response shows that was not stated */
    zedc_quantity seen_catheter_frequency_hz, seen_catheter_damping, seen_flow_filter_hz, seen_flow_frame_ms;
    zedc_series frequency_hz, response_modulus, response_phase_rad;
} zedc_recommended;

typedef struct {
    zedc_recommended recommended;
    const zedc_zc_by_method *methods;
    size_t method_count;
    zedc_zc_group frequency_domain, time_domain;
    zedc_quantity band_scale;
} zedc_zc;

/* No lag is removed, so the time-domain methods need a beat that is aligned. Reads the settings of
 * zedc_beat_impedance, custom_methods, fit_start and fit_end. Give the beat as the sensors recorded it: the
 * settings of the group "sensors" say what they were, and a stated response is undone first. Free the result with
 * zedc_result_free. */
zedc_status zedc_beat_zc(const zedc_beat *beat, const zedc_settings *settings, const zedc_zc **result,
                         zedc_error *error);

/* NULL when there is no method with that ID. */
const zedc_zc_by_method *zedc_zc_method_by_id(const zedc_zc *zc, const char *id);

ZEDC_END_DECLS

#endif

/* Zc and wave reflection from pressure alone, by multi-Gaussian decomposition (Manoj et al. 2022), and with a
 * triangular flow (Westerhof et al., Hypertension 2006;48:595–601). */
#ifndef ZEDC_PUBLIC_GAUSSIANS_H
#define ZEDC_PUBLIC_GAUSSIANS_H

#include "zedc/result.h"

ZEDC_BEGIN_DECLS

typedef struct {
    const char *name;
    zedc_quantity time_ms, pressure;
} zedc_landmark;

typedef struct {
    zedc_quantity amplitude, position_s, width_s;
    zedc_series values;
} zedc_mgd_component;

typedef struct {
    zedc_quantity zc_normalized, zc, reflection_magnitude, reflection_index, return_time_ms, spectrum_correlation;
    zedc_series harmonics, flow, flow_amplitude, forward_pressure, backward_pressure;
} zedc_flow_model;

typedef struct {
    const zedc_landmark *landmarks; /* foot, inflection, peak and notch */
    size_t landmark_count;
    const zedc_mgd_component *components;
    size_t component_count;
    const char *type, *stop_reason;
    zedc_quantity augmentation_index, gaussians, flow_gaussians, rmse, iterations, baseline, flow_peak_s,
        zc_normalized_measured;
    zedc_series model, residual, g1, g2, measured_flow, measured_amplitude;
    zedc_flow_model gaussian; /* G1 as the flow. In the JSON, its members stand directly in "mgd". */
    zedc_flow_model triangle;
} zedc_mgd;

/* The beat's flow is NULL, or a measured one to compare with. Times count from its first sample. Reads the settings
 * of the group "mgd". Fails with ZEDC_NOT_APPLICABLE for a beat of fewer than 24 samples, or without an upstroke.
 * Free the result with zedc_result_free. */
zedc_status zedc_beat_gaussians(const zedc_beat *beat, const zedc_settings *settings, const zedc_mgd **result,
                                zedc_error *error);

ZEDC_END_DECLS

#endif

/* What a flow of known shape and unknown size says about a pressure beat. */
#ifndef ZEDC_FLOW_MODEL_H
#define ZEDC_FLOW_MODEL_H

#include "base/job.h"
#include "zedc/beat.h"

#define ZEDC_COMPARED_HARMONICS 15

typedef struct {
    zedc_quantity zc_normalized, zc, reflection_magnitude, reflection_index, return_time_ms, spectrum_correlation;
    zedc_series harmonics, flow, flow_amplitude, forward_pressure, backward_pressure;
} zedc_flow_model;

/* Scales `flow` to the range 0 to 1 in place. `measured` is NULL, or the model of the measured flow. */
zedc_status zedc_apply_flow_model(const zedc_job *job, const zedc_beat *beat, double *flow,
                                  const zedc_flow_model *measured, zedc_flow_model *model);

#endif

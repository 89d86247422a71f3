/* What a flow of known shape and unknown size says about a pressure beat. */
#ifndef ZEDC_FLOW_MODEL_H
#define ZEDC_FLOW_MODEL_H

#include "base/job.h"
#include "settings/volume.h"
#include "zedc/gaussians.h"

#define ZEDC_COMPARED_HARMONICS 15

/* A flow that is too small to matter splits pressure into equal halves, with a ratio a hair from 1. */
#define ZEDC_TOTAL_REFLECTION 0.99
#define ZEDC_MODEL_DOES_NOT_SUIT                                                                                   \
    "With this flow, the backward wave would be as large as the forward one, which no artery allows. The model "   \
    "does not suit this beat."

/* Scales `flow` to the range 0 to 1 in place. `measured` is NULL, or the model of the measured flow. */
zedc_status zedc_apply_flow_model(const zedc_job *job, const zedc_beat *beat, double *flow,
                                  const zedc_flow_model *measured, zedc_flow_model *model);

#endif

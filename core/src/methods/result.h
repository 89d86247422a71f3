/* The frame that each public method for one beat runs in. */
#ifndef ZEDC_RESULT_INTERNAL_H
#define ZEDC_RESULT_INTERNAL_H

#include "base/job.h"

typedef zedc_status (*zedc_beat_method)(const zedc_job *job, const zedc_beat *beat, double zc, void *result);

typedef struct {
    zedc_beat_method compute;
    size_t size; /* of its result */
    bool needs_flow;
} zedc_beat_call;

/* Whether a beat keeps the contract of zedc_beat. Its flow may be NULL unless `needs_flow`. */
bool zedc_is_beat(const zedc_beat *beat, bool needs_flow);

/* Checks the arguments and makes the result, which zedc_result_free frees. `place` is the address of the caller's
 * pointer to it. */
zedc_status zedc_make_result(zedc_beat_call call, const zedc_beat *beat, double zc, const zedc_settings *settings,
                             void *place, zedc_error *error);

#endif

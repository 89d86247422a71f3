/* Runs stages when their results are asked for, and keeps those while what they were made from stays the same. */
#ifndef ZEDC_PIPELINE_H
#define ZEDC_PIPELINE_H

#include "pipeline/outcome.h"

#define ZEDC_MOST_STAGES 64

typedef struct {
    const zedc_stage *stage;
    zedc_outcome *outcome;
    /* What the outcome is known to follow from. */
    zedc_outcome *inputs[ZEDC_MOST_INPUTS];
    zedc_settings *settings;
    size_t checked_in, ran_in; /* rounds */
} zedc_kept_stage;

/* Starts zeroed, but for its source. It must not move. */
typedef struct zedc_pipeline {
    const void *source;
    /* NULL, or one on the same source. What that has made from the same inputs and settings is not made again. */
    const struct zedc_pipeline *lender;
    zedc_kept_stage kept[ZEDC_MOST_STAGES];
    size_t count, round;
    zedc_option_id stray; /* a setting that the running stage read without stating it */
} zedc_pipeline;

/* Call whenever the settings may have changed. */
void zedc_begin_round(zedc_pipeline *pipeline);

/* Brings a stage up to date with the job's settings. The job gets the warnings of each stage on the way, once a
 * round and in their order. The outcome lasts until the next round, unless it is held. */
zedc_status zedc_evaluate(zedc_pipeline *pipeline, const zedc_job *job, const zedc_stage *stage,
                          zedc_outcome **outcome);

void zedc_clear_pipeline(zedc_pipeline *pipeline);

#endif

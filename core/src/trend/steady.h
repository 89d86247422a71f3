/* The stretches of a recording in which the circulation is in one state. docs/trends.md has the method. */
#ifndef ZEDC_STEADY_H
#define ZEDC_STEADY_H

#include "pipeline/stage.h"
#include "trend/plateaus.h"

typedef struct {
    /* In order, on the axis of the settings "start" and "end". A steady recording is one stretch from end to end.
     * One that never settles has none. */
    zedc_series start_s, end_s;
    const zedc_beat_range *cycles; /* of each stretch */
    bool changes;                  /* the recording as a whole is not steady */
    const char *what_changes;      /* in words, with the sizes */
} zedc_steady;

ZEDC_DECLARE_STAGE(steady, zedc_steady)

#endif

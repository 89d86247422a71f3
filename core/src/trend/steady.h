/* The stretches of a recording in which the circulation is in one state. docs/trends.md has the method. */
#ifndef ZEDC_STEADY_H
#define ZEDC_STEADY_H

#include "pipeline/stage.h"

typedef struct {
    /* In order, on the axis of the settings "start" and "end". A steady recording is one stretch from end to end.
     * One that never settles has none. */
    zedc_series start_s, end_s;
    bool changes; /* the recording as a whole is not steady */
} zedc_steady;

/* It raises the warning of several states. */
ZEDC_DECLARE_STAGE(steady, zedc_steady)

#endif

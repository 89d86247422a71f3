/* The ringing that the user marked. The stage is skipped where there is no mark. */
#ifndef ZEDC_FLUSH_STAGE_H
#define ZEDC_FLUSH_STAGE_H

#include "sensors/flush.h"
#include "stages/signals.h"

typedef struct {
    zedc_ringing ringing;
    const double *time_s; /* of its samples */
} zedc_flush;

ZEDC_DECLARE_STAGE(flush, zedc_flush)

#endif

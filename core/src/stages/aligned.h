/* The average beat as the methods take it, and what they may need of it. */
#ifndef ZEDC_ALIGNED_H
#define ZEDC_ALIGNED_H

#include "stages/ensemble.h"

typedef struct {
    zedc_average average; /* with the lag removed, and the foot at a tenth of it */
    double foot;          /* in its samples: of flow where that ejects, else of pressure */
    double foot_in_cycle; /* the same foot, in samples of the recording after a beat's start */
    bool flow_is_velocity;
    bool ejects; /* there is flow, and it rises with pressure */
    double flow_offset, removed_flow_offset;
} zedc_aligned;

ZEDC_DECLARE_STAGE(aligned, zedc_aligned)

/* The level of one period shortly before its foot. */
double zedc_late_diastolic(const double *x, size_t count, double foot);
/* Of flow; NaN unless it ejects once a period. */
double zedc_ejection_time_s(const zedc_aligned *aligned);

/* Tests of a zedc_aligned, for a need with a reason of its own. */
bool zedc_has_flow(const void *aligned);
bool zedc_has_volume_flow(const void *aligned);
bool zedc_has_ejection(const void *aligned);

/* Velocity will do for it. */
extern const zedc_need zedc_needs_flow;

#endif

/* How flow relates to pressure in time. */
#ifndef ZEDC_LAG_H
#define ZEDC_LAG_H

#include "sensors/undo.h"
#include "zedc/beat.h"

typedef enum {
    ZEDC_FLOW_EJECTS, /* it rises with pressure */
    ZEDC_FLOW_INVERTED,
    ZEDC_FLOW_DIASTOLIC /* as in a coronary artery */
} zedc_flow_pattern;

/* `lag` is in samples, positive when pressure comes after flow, and NaN unless the flow ejects.
 * `corrections` are those that the beat has had. */
zedc_status zedc_estimate_lag(zedc_pool *scratch, const zedc_beat *beat, const zedc_corrections *corrections,
                              double recorded_rate_hz, zedc_flow_pattern *pattern, double *lag);

#endif

/* What the simulated sensors make of the true signals: their responses, a lag, and then noise. */
#ifndef ZEDC_SENSING_H
#define ZEDC_SENSING_H

#include "base/job.h"

typedef struct {
    size_t count, beats;
    double rate_hz, breath_rate_bpm;
    double *time, *pressure, *flow;
    double *ecg, *airway; /* NULL for a single beat; airway also without breathing */
    double *onsets;       /* of ejection at the heart */
} zedc_simulation;

zedc_status zedc_apply_sensors(const zedc_job *job, zedc_simulation *record);

#endif

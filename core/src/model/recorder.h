/* A recording of a virtual subject. It is one period of an endless record, so it has no start-up transient. */
#ifndef ZEDC_RECORDER_H
#define ZEDC_RECORDER_H

#include "base/job.h"
#include "model/subject.h"

typedef struct {
    size_t count, beats;
    double rate_hz, breath_rate_bpm;
    double *time, *pressure, *flow;
    double *ecg, *airway; /* NULL for a single beat; airway also without breathing */
    double *onsets;       /* of ejection at the heart */
} zedc_simulation;

zedc_status zedc_record_subject(const zedc_job *job, const zedc_subject *subject, zedc_simulation *record);

#endif

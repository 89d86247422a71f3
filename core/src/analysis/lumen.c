/* The diameter may share its delay with pressure or with velocity. It follows pressure, which tells the two apart.
 */
#include "analysis/study.h"
#include "signal/fft.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define LEAST_LAG 0.002 /* of the beat */

/* Flow was formed from velocity and the area of another moment. */
static zedc_status derive_flow_again(const zedc_job *job, zedc_study *study, double lag) {
    zedc_recording *recording = &study->recording;
    const double *area = recording->values[ZEDC_ROLE_LUMEN];
    double *flow = zedc_copy_doubles(job->keep, recording->values[ZEDC_ROLE_FLOW], recording->count);
    if (!flow)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < recording->count; i++) {
        double ratio =
            (study->cycles.single ? zedc_periodic_at : zedc_sample_at)(area, recording->count, i + lag) / area[i];
        flow[i] *= ratio > 0 ? ratio : 1;
    }
    recording->values[ZEDC_ROLE_FLOW] = flow;
    return zedc_average_beats(job, recording, &study->cycles, &study->average);
}

zedc_status zedc_align_lumen(const zedc_job *job, zedc_study *study, double lag) {
    zedc_average *beat = &study->average;
    double *area = beat->mean[ZEDC_ROLE_LUMEN];
    if (!area || fabs(lag) < LEAST_LAG * beat->length)
        return ZEDC_OK;
    double *delayed = zedc_copy_doubles(job->scratch, area, beat->count);
    if (!delayed)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(zedc_delay_periodic(job->scratch, delayed, beat->count, lag * beat->count / beat->length));
    const double *pressure = beat->mean[ZEDC_ROLE_PRESSURE];
    if (zedc_correlation(pressure, delayed, beat->count) > zedc_correlation(pressure, area, beat->count)) {
        memcpy(area, delayed, beat->count * sizeof *area);
        return ZEDC_OK;
    }
    bool derived = !zedc_has_signal(&study->channels, ZEDC_ROLE_FLOW) && isnan(zedc_given_area(job->settings));
    return derived ? derive_flow_again(job, study, lag) : ZEDC_OK;
}

/* The diameter may share its delay with pressure or with velocity. It follows pressure, which tells the two apart.
 */
#include "signal/fft.h"
#include "signal/resample.h"
#include "signal/statistics.h"
#include "stages/ensemble.h"

#define LEAST_LAG 0.002 /* of the beat: less cannot be told from none */

/* Flow was formed from velocity and the area of another moment. */
static zedc_status derive_flow_again(const zedc_job *job, zedc_ensemble *ensemble, double lag) {
    zedc_recording *recording = &ensemble->recording;
    const double *area = recording->values[ZEDC_ROLE_LUMEN];
    double *flow = zedc_copy_doubles(job->keep, recording->values[ZEDC_ROLE_FLOW], recording->count);
    if (!flow)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < recording->count; i++) {
        double ratio =
            (ensemble->cycles.single ? zedc_periodic_at : zedc_sample_at)(area, recording->count, i + lag) /
            area[i];
        flow[i] *= ratio > 0 ? ratio : 1;
    }
    recording->values[ZEDC_ROLE_FLOW] = flow;
    return zedc_average_beats(job, recording, &ensemble->cycles, &ensemble->average);
}

static zedc_status align_lumen(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_average *beat = &zedc_averaged_of(step)->average;
    const double *area = beat->mean[ZEDC_ROLE_LUMEN], *pressure = beat->mean[ZEDC_ROLE_PRESSURE];
    double lag = zedc_lag_of(step)->removed;
    if (!area || fabs(lag) < LEAST_LAG * beat->length)
        return zedc_pass_on(step);
    double *delayed = zedc_copy_doubles(job->keep, area, beat->count);
    if (!delayed)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(zedc_delay_periodic(job->scratch, delayed, beat->count, lag * beat->count / beat->length));
    zedc_ensemble *ensemble = result;
    *ensemble = *zedc_averaged_of(step);
    if (zedc_correlation(pressure, delayed, beat->count) > zedc_correlation(pressure, area, beat->count)) {
        ensemble->average.mean[ZEDC_ROLE_LUMEN] = delayed;
        return ZEDC_OK;
    }
    bool derived =
        !zedc_has_signal(zedc_channels_of(step), ZEDC_ROLE_FLOW) && isnan(zedc_given_area(job->settings));
    return derived ? derive_flow_again(job, ensemble, lag) : zedc_pass_on(step);
}

const zedc_stage zedc_ensemble_stage = {
    "ensemble",
    sizeof(zedc_ensemble),
    align_lumen,
    .inputs = {&zedc_averaged_stage, &zedc_lag_stage, &zedc_channels_stage},
    ZEDC_READS(ZEDC_OPT_AREA, ZEDC_OPT_VESSEL_DIAMETER),
};

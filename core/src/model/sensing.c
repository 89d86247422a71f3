#include "model/sensing.h"
#include "sensors/response.h"
#include "settings/options.h"
#include "signal/fft.h"
#include "signal/random.h"

/* A frequency or a frame is NaN where there is no such sensor. */
typedef struct {
    double catheter_hz, damping, filter_hz, filter_order, frame_s;
} sensors;

static zedc_complex sensor_response(const sensors *s, bool of_flow, double hertz) {
    zedc_complex faithful = {1, 0};
    if (!of_flow)
        return isnan(s->catheter_hz) ? faithful : zedc_catheter_response(hertz, s->catheter_hz, s->damping);
    return zedc_times(
        isnan(s->filter_hz) ? faithful : zedc_butterworth_response(hertz, s->filter_hz, (unsigned)s->filter_order),
        isnan(s->frame_s) ? faithful : zedc_frame_response(hertz, s->frame_s));
}

static zedc_status pass_through_sensor(zedc_pool *scratch, const sensors *s, bool of_flow,
                                       zedc_simulation *record) {
    double *x = of_flow ? record->flow : record->pressure;
    zedc_mark mark = scratch->last;
    zedc_fft *plan = zedc_fft_plan(scratch, record->count);
    zedc_complex *bins = zedc_fft_of(scratch, plan, x);
    if (!bins)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t k = 1; 2 * k <= record->count; k++) {
        bins[k] = zedc_times(bins[k], sensor_response(s, of_flow, k * record->rate_hz / record->count));
        bins[record->count - k] = zedc_conjugate(bins[k]);
    }
    zedc_fft_inverse(plan, bins);
    for (size_t i = 0; i < record->count; i++)
        x[i] = bins[i].re;
    zedc_release(scratch, mark);
    return ZEDC_OK;
}

zedc_status zedc_apply_sensors(const zedc_job *job, zedc_simulation *record) {
    double lag_ms = zedc_number(job->settings, ZEDC_SIM_LAG), decibels = zedc_number(job->settings, ZEDC_SIM_NOISE);
    double *const channels[] = {record->pressure, record->flow, record->ecg, record->airway};
    sensors s = {zedc_number(job->settings, ZEDC_SIM_CATHETER_FREQUENCY),
                 zedc_number(job->settings, ZEDC_SIM_CATHETER_DAMPING),
                 zedc_number(job->settings, ZEDC_SIM_FLOW_FILTER),
                 zedc_number(job->settings, ZEDC_SIM_FLOW_FILTER_ORDER),
                 zedc_number(job->settings, ZEDC_SIM_FLOW_FRAME) / 1000};
    if (!isnan(s.catheter_hz))
        ZEDC_TRY(pass_through_sensor(job->scratch, &s, false, record));
    if (!isnan(s.filter_hz) || !isnan(s.frame_s))
        ZEDC_TRY(pass_through_sensor(job->scratch, &s, true, record));
    if (fabs(lag_ms) > 0)
        ZEDC_TRY(
            zedc_delay_periodic(job->scratch, record->pressure, record->count, lag_ms / 1000 * record->rate_hz));
    for (size_t i = 0; i < ZEDC_COUNT(channels) && !isnan(decibels); i++) {
        zedc_random random = zedc_seed((uint64_t)zedc_number(job->settings, ZEDC_SIM_SEED), 2 + i);
        if (channels[i])
            zedc_add_noise(&random, channels[i], record->count, decibels);
    }
    return ZEDC_OK;
}

#include "methods/mgd/flow_model.h"

#include "methods/separation.h"
#include "settings/options.h"
#include "signal/harmonics.h"
#include "signal/statistics.h"

#define FIRST_HARMONIC 4
#define LAST_HARMONIC 10

static zedc_quantity absolute_zc(const zedc_job *job, const zedc_beat *beat, zedc_quantity normalized) {
    double pulse = zedc_number(job->settings, ZEDC_OPT_PEAK_FLOW);
    if (isnan(pulse))
        pulse = zedc_given_stroke_volume(job->settings, beat->count / beat->rate_hz) * beat->rate_hz /
                (zedc_mean(beat->flow, beat->count) * beat->count);
    return !normalized.known
               ? normalized
               : zedc_known_if(!isnan(pulse), normalized.value / pulse,
                               "An absolute Zc needs a flow scale: the peak flow or the stroke volume.");
}

static zedc_status average_harmonics(const zedc_job *job, const zedc_beat *beat, zedc_flow_model *model) {
    zedc_harmonic_table table;
    zedc_complex pressure[ZEDC_COMPARED_HARMONICS + 1], flow[ZEDC_COMPARED_HARMONICS + 1];
    size_t count = zedc_min_size(ZEDC_COMPARED_HARMONICS + 1, (beat->count + 1) / 2), used = 0;
    double *amplitudes = zedc_doubles(job->keep, count), *harmonics = zedc_doubles(job->keep, count), sum = 0;
    zedc_mark mark = job->scratch->last;
    ZEDC_TRY(amplitudes && harmonics ? zedc_make_harmonic_table(job->scratch, beat->count, count, &table)
                                     : ZEDC_OUT_OF_MEMORY);
    zedc_harmonics_of(&table, beat->pressure, pressure);
    zedc_harmonics_of(&table, beat->flow, flow);
    zedc_release(job->scratch, mark);
    double least = zedc_flag(job->settings, ZEDC_OPT_KEEP_WEAK_HARMONICS)
                       ? 0
                       : ZEDC_WEAKEST_FLOW * zedc_largest_harmonic(flow, count);
    for (size_t k = 0; k < count; k++) {
        amplitudes[k] = zedc_modulus(flow[k]);
        if (k < FIRST_HARMONIC || k > LAST_HARMONIC || !(amplitudes[k] > least))
            continue;
        sum += zedc_modulus(pressure[k]) / amplitudes[k];
        harmonics[used++] = (double)k;
    }
    model->zc_normalized =
        zedc_known_if(sum > 0, sum / used, "This flow holds next to nothing in harmonics 4 to 10.");
    model->harmonics = (zedc_series){harmonics, used};
    model->flow_amplitude = (zedc_series){amplitudes, count};
    return ZEDC_OK;
}

zedc_status zedc_apply_flow_model(const zedc_job *job, const zedc_beat *beat, double *flow,
                                  const zedc_flow_model *measured, zedc_flow_model *model) {
    double lowest = flow[zedc_argmin(flow, beat->count)], range = zedc_range(flow, beat->count);
    for (size_t i = 0; i < beat->count; i++)
        flow[i] = range > 0 ? (flow[i] - lowest) / range : 0;
    zedc_beat modelled = {beat->pressure, flow, beat->count, beat->rate_hz};
    *model = (zedc_flow_model){.flow = {flow, beat->count}};
    ZEDC_TRY(average_harmonics(job, &modelled, model));
    model->zc = absolute_zc(job, &modelled, model->zc_normalized);
    if (measured)
        model->spectrum_correlation =
            zedc_known(zedc_correlation(model->flow_amplitude.values + 1, measured->flow_amplitude.values + 1,
                                        model->flow_amplitude.count - 1));
    zedc_quantity none = model->zc_normalized;
    zedc_separation waves = {.reflection_magnitude = none, .reflection_index = none, .return_time_ms = none};
    if (model->zc_normalized.known)
        ZEDC_TRY(zedc_separate(job->keep, &modelled, NULL, model->zc_normalized.value, &waves));
    if (waves.reflection_magnitude.value >= ZEDC_TOTAL_REFLECTION)
        waves.reflection_magnitude = waves.reflection_index = waves.return_time_ms =
            zedc_unknown(ZEDC_MODEL_DOES_NOT_SUIT);
    model->reflection_magnitude = waves.reflection_magnitude;
    model->reflection_index = waves.reflection_index;
    model->return_time_ms = waves.return_time_ms;
    model->forward_pressure = waves.forward_pressure;
    model->backward_pressure = waves.backward_pressure;
    return ZEDC_OK;
}

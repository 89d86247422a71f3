#include "methods/mgd/flow_model.h"
#include "methods/mgd/mgd.h"
#include "methods/separation.h"
#include "settings/options.h"
#include "signal/harmonics.h"
#include "signal/statistics.h"

#define FIRST_HARMONIC 4
#define LAST_HARMONIC 10

#define ROW(...) ZEDC_FIELD(zedc_flow_model, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(zc_normalized, "Normalized Zc", "mmHg",
        "The mean of harmonics 4–10 of pressure over flow that is scaled from 0 to 1. For one person, published "
        "agreement with measured flow is about ±40%."),
    ROW(zc, "Absolute Zc", "mmHg·s/mL", "Normalized Zc over the flow pulse, given as peak_flow or stroke_volume."),
    ROW(reflection_magnitude, "Reflection magnitude", "",
        "The backward wave's amplitude over the forward wave's, with this flow."),
    ROW(reflection_index, "Reflection index", "", "The backward wave's amplitude over the sum of both."),
    ROW(return_time_ms, "Return time", "ms", "The delay at which the backward wave is most like the forward one."),
    ROW(spectrum_correlation, "Correlation of spectra", "",
        "Between the amplitudes of harmonics 1–15 of this flow and of the measured one; only with measured flow."),
    ROW(harmonics, "Harmonics averaged", "", "Without those where the flow is under 1% of its largest harmonic."),
    ROW(flow, "Flow, 0 to 1", "", "At the times of average_beat."),
    ROW(flow_amplitude, "Flow amplitude", "", "By harmonic, from 0 to 15."),
    ROW(forward_pressure, "Forward pressure", "mmHg", "(P + Zc·Q)/2 with this flow."),
    ROW(backward_pressure, "Backward pressure", "mmHg", "(P − Zc·Q)/2 with this flow."),
};
const zedc_section zedc_mgd_waves_section = ZEDC_SECTION("mgd", fields);
const zedc_section zedc_mgd_triangle_section = ZEDC_SECTION("mgd.triangle", fields);

static zedc_quantity absolute_zc(const zedc_job *job, const zedc_beat *beat, zedc_quantity normalized) {
    double pulse = zedc_number(job->settings, ZEDC_OPT_PEAK_FLOW);
    if (isnan(pulse))
        pulse = zedc_number(job->settings, ZEDC_OPT_STROKE_VOLUME) * beat->rate_hz /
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
    double *amplitudes = zedc_doubles(job->scratch, count), *harmonics = zedc_doubles(job->scratch, count), sum = 0;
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
        ZEDC_TRY(zedc_separate(job->scratch, &modelled, NULL, model->zc_normalized.value, &waves));
    model->reflection_magnitude = waves.reflection_magnitude;
    model->reflection_index = waves.reflection_index;
    model->return_time_ms = waves.return_time_ms;
    model->forward_pressure = waves.forward_pressure;
    model->backward_pressure = waves.backward_pressure;
    return ZEDC_OK;
}

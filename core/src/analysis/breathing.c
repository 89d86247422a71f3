/* Gives the wavelet method its beats, and their places in the breath. */
#include "analysis/sections.h"
#include "beats/breaths.h"
#include "methods/wavelet/wavelet.h"
#include "settings/options.h"
#include "signal/statistics.h"

#define LEAD_IN 0.06 /* of the beat: a wavelet starts this long before the foot */
#define COPIES 4
#define RESTING_FLOW 0.01 /* of the peak */

static zedc_status repeat_average(zedc_pool *pool, const zedc_study *study, zedc_wavelet_input *input) {
    size_t count = study->average.count, start = count + zedc_wrap(lround(study->foot - LEAD_IN * count), count);
    double *pressure = zedc_doubles(pool, (COPIES + 3) * count), *flow = zedc_doubles(pool, (COPIES + 3) * count);
    zedc_wavelet_beat *beats = zedc_take(pool, COPIES, sizeof *beats);
    if (!pressure || !flow || !beats)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < (COPIES + 3) * count; i++) {
        pressure[i] = input->average.pressure[i % count];
        flow[i] = input->average.flow[i % count];
    }
    for (size_t b = 0; b < COPIES; b++)
        beats[b] = (zedc_wavelet_beat){start + b * count, start + (b + 1) * count, NAN};
    *input = (zedc_wavelet_input){pressure,
                                  flow,
                                  (COPIES + 3) * count,
                                  input->average.rate_hz,
                                  input->recorded_rate_hz,
                                  .beats = beats,
                                  .beat_count = COPIES,
                                  .repeated = true,
                                  .average = input->average,
                                  .band_scale = input->band_scale};
    return ZEDC_OK;
}

static zedc_status find_breaths(const zedc_job *job, const zedc_study *study, zedc_wavelet_input *input,
                                zedc_breaths *breaths) {
    const zedc_recording *recording = &study->recording;
    input->breath_rate_bpm = zedc_number(job->settings, ZEDC_OPT_BREATH_RATE);
    input->breath_source = isnan(input->breath_rate_bpm) ? NULL : "rate";
    if (input->breath_source || !recording->values[ZEDC_ROLE_AIRWAY])
        return ZEDC_OK;
    ZEDC_TRY(zedc_find_breaths(job->scratch, recording->values[ZEDC_ROLE_AIRWAY], recording->count,
                               study->cycles.period, breaths));
    input->breath_rate_bpm = zedc_breath_rate(breaths, recording->rate_hz);
    if (isnan(input->breath_rate_bpm))
        zedc_warn(job, ZEDC_WARN_NO_BREATHS, "breath_rate",
                  "The airway channel shows no whole, regular breaths, so all beats form one group. You can give "
                  "the breathing rate instead.");
    else
        input->breath_source = "airway";
    return ZEDC_OK;
}

static zedc_status list_beats(const zedc_job *job, const zedc_study *study, zedc_wavelet_input *input) {
    const zedc_cycles *cycles = &study->cycles;
    zedc_breaths breaths = {0};
    zedc_wavelet_beat *beats = zedc_take(job->scratch, cycles->used, sizeof *beats);
    if (!beats)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(find_breaths(job, study, input, &breaths));
    double offset = study->foot_in_cycle - LEAD_IN * cycles->period;
    input->beats = beats;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++) {
        if (cycle->fault != ZEDC_SOUND || cycle->start + offset < fmax(0, (double)input->flow_shift) ||
            cycle->end + offset >= input->count)
            continue;
        /* A beat meets the artery of its ejection, a little after the foot. */
        double at = cycle->start + study->foot_in_cycle + 0.1 * cycles->period;
        double place =
            breaths.count > 0
                ? zedc_place_in_breath(&breaths, at)
                : fmod((study->recording.start_s + at / input->rate_hz) * input->breath_rate_bpm / 60, 1);
        beats[input->beat_count++] =
            (zedc_wavelet_beat){(size_t)round(cycle->start + offset), (size_t)round(cycle->end + offset), place};
    }
    return ZEDC_OK;
}

zedc_status zedc_add_wavelet(const zedc_job *job, const zedc_assembly *assembly) {
    const zedc_study *study = assembly->study;
    const zedc_recording *recording = &study->recording;
    if (study->pattern != ZEDC_FLOW_EJECTS) {
        zedc_skip_section(assembly, "wavelet",
                          "The wavelet method needs flow that ejects in systole and rests in diastole.");
        return ZEDC_OK;
    }
    double shift = round(study->removed_lag_s * recording->rate_hz);
    zedc_wavelet_input input = {recording->values[ZEDC_ROLE_PRESSURE],
                                recording->values[ZEDC_ROLE_FLOW],
                                recording->count,
                                recording->rate_hz,
                                recording->recorded_rate_hz,
                                (ptrdiff_t)shift,
                                study->removed_lag_s - shift / recording->rate_hz,
                                study->removed_flow_offset,
                                .average = zedc_average_as_beat(&study->average),
                                .band_scale = assembly->findings->plan.band_scale};
    if (study->cycles.used > 2)
        ZEDC_TRY(list_beats(job, study, &input));
    if (input.beat_count < 2)
        ZEDC_TRY(repeat_average(job->scratch, study, &input));
    double resting = (study->flow_offset - study->removed_flow_offset) /
                     input.average.flow[zedc_argmax(input.average.flow, input.average.count)];
    if (fabs(resting) > RESTING_FLOW)
        zedc_warn(job, ZEDC_WARN_FLOW_NOT_ZERO_IN_DIASTOLE, "remove_flow_offset",
                  "The wavelet method assumes that flow returns to zero in diastole, and here it stays at %.0f%% "
                  "of its peak. The "
                  "spectrum is then right only at the harmonics of the heart rate.",
                  100 * resting);
    zedc_value *object = zedc_put_object(assembly->root, "wavelet");
    zedc_status status = zedc_report_wavelet(job, object, &input);
    if (status != ZEDC_NOT_APPLICABLE)
        return status;
    /* Every beat touched a gap. Their average does not. */
    ZEDC_TRY(repeat_average(job->scratch, study, &input));
    return zedc_report_wavelet(job, object, &input);
}

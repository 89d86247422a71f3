/* Gives the wavelet method its beats, and their places in the breath. */
#include "methods/wavelet/wavelet.h"
#include "beats/breaths.h"
#include "methods/zc.h"
#include "sections/section.h"

#include "signal/statistics.h"

#define LEAD_IN 0.06      /* of the beat: a wavelet starts this long before the foot */
#define EJECTION_AT 0.1   /* of the beat, after the foot: a beat meets the artery as that is then */
#define COPIES 4          /* of a lone beat: enough for the transfer estimate */
#define RESTING_FLOW 0.01 /* of the peak: more flow in diastole distorts the spectrum between the harmonics */

static zedc_status repeat_average(zedc_pool *pool, const zedc_aligned *aligned, zedc_wavelet_input *input) {
    size_t count = aligned->average.count,
           start = count + zedc_wrap(lround(aligned->foot - LEAD_IN * count), count);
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

static zedc_status find_breaths(const zedc_job *job, const zedc_ensemble *ensemble, zedc_wavelet_input *input,
                                zedc_breaths *breaths) {
    const zedc_recording *recording = &ensemble->recording;
    input->breath_rate_bpm = zedc_number(job->settings, ZEDC_OPT_BREATH_RATE);
    input->breath_source = isnan(input->breath_rate_bpm) ? NULL : "rate";
    if (input->breath_source || !recording->values[ZEDC_ROLE_AIRWAY])
        return ZEDC_OK;
    ZEDC_TRY(zedc_find_breaths(job->scratch, recording->values[ZEDC_ROLE_AIRWAY], recording->count,
                               ensemble->cycles.period, breaths));
    input->breath_rate_bpm = zedc_breath_rate(breaths, recording->rate_hz);
    if (isnan(input->breath_rate_bpm))
        zedc_warn(job, ZEDC_WARN_NO_BREATHS, "breath_rate",
                  "The airway channel shows no whole, regular breaths, so all beats form one group. You can give "
                  "the breathing rate instead.");
    else
        input->breath_source = "airway";
    return ZEDC_OK;
}

static zedc_status list_beats(const zedc_job *job, const zedc_ensemble *ensemble, const zedc_aligned *aligned,
                              zedc_wavelet_input *input) {
    const zedc_cycles *cycles = &ensemble->cycles;
    zedc_breaths breaths = {0};
    zedc_wavelet_beat *beats = zedc_take(job->scratch, cycles->used, sizeof *beats);
    if (!beats)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(find_breaths(job, ensemble, input, &breaths));
    double offset = aligned->foot_in_cycle - LEAD_IN * cycles->period;
    input->beats = beats;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++) {
        if (cycle->fault != ZEDC_SOUND || cycle->start + offset < fmax(0, (double)input->flow_shift) ||
            cycle->end + offset >= input->count)
            continue;
        double at = cycle->start + aligned->foot_in_cycle + EJECTION_AT * cycles->period;
        double place =
            breaths.count > 0
                ? zedc_place_in_breath(&breaths, at)
                : fmod((ensemble->recording.start_s + at / input->rate_hz) * input->breath_rate_bpm / 60, 1);
        beats[input->beat_count++] =
            (zedc_wavelet_beat){(size_t)round(cycle->start + offset), (size_t)round(cycle->end + offset), place};
    }
    return ZEDC_OK;
}

static zedc_status find_wavelet(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_ensemble *ensemble = zedc_ensemble_of(step);
    const zedc_aligned *aligned = zedc_aligned_of(step);
    const zedc_recording *recording = &ensemble->recording;
    double lag_s = zedc_lag_of(step)->removed_s;
    double shift = round(lag_s * recording->rate_hz);
    zedc_wavelet_input input = {
        recording->values[ZEDC_ROLE_PRESSURE],
        recording->values[ZEDC_ROLE_FLOW],
        recording->count,
        recording->rate_hz,
        recording->recorded_rate_hz,
        (ptrdiff_t)shift,
        lag_s - shift / recording->rate_hz,
        aligned->removed_flow_offset,
        .average = zedc_average_as_beat(&aligned->average),
        .band_scale = zedc_band_scale(job->settings, aligned->average.rate_hz / aligned->average.count)};
    if (ensemble->cycles.used > 2)
        ZEDC_TRY(list_beats(job, ensemble, aligned, &input));
    if (input.beat_count < 2)
        ZEDC_TRY(repeat_average(job->scratch, aligned, &input));
    double resting = (aligned->flow_offset - aligned->removed_flow_offset) /
                     input.average.flow[zedc_argmax(input.average.flow, input.average.count)];
    if (fabs(resting) > RESTING_FLOW)
        zedc_warn(job, ZEDC_WARN_FLOW_NOT_ZERO_IN_DIASTOLE, "remove_flow_offset",
                  "The wavelet method assumes that flow returns to zero in diastole, and here it stays at %.0f%% "
                  "of its peak. The "
                  "spectrum is then right only at the harmonics of the heart rate.",
                  100 * resting);

    zedc_status status = zedc_find_wavelet(job, &input, result);
    if (status != ZEDC_NOT_APPLICABLE)
        return status;
    /* Every beat touched a gap. Their average does not. */
    ZEDC_TRY(repeat_average(job->scratch, aligned, &input));
    return zedc_find_wavelet(job, &input, result);
}

static const zedc_need needs_ejection = {
    "ejection", &zedc_aligned_stage, zedc_has_ejection,
    "The wavelet method needs flow that ejects in systole and rests in diastole."};

const zedc_section zedc_wavelet_section = {
    {"wavelet", sizeof(zedc_wavelet), find_wavelet, .needs = {&zedc_needs_flow, &needs_ejection},
     .inputs = {&zedc_ensemble_stage, &zedc_lag_stage, &zedc_aligned_stage},
     ZEDC_READS(ZEDC_OPT_BAND_SCALE, ZEDC_OPT_WAVELET_TAIL, ZEDC_OPT_BREATH_RATE, ZEDC_OPT_BREATH_PHASES,
                ZEDC_OPT_MIN_COHERENCE)},
    &zedc_wavelet_layout,
    .title = "Wavelet impedance",
    .headline = "surface_zc swing check.explained_variance",
    .prefix = "Wavelet",
};

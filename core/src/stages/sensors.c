#include "stages/sensors.h"

static zedc_status read_instruments(const zedc_step *step, void *result) {
    const zedc_flush *flush = zedc_flush_of(step);
    ZEDC_TRY(zedc_read_instruments(step->job.settings, result, step->job.error));
    const zedc_signals *signals = zedc_framed_of(step);
    if (signals->frames > 0 && zedc_assume_frames(result, signals->frame_s))
        zedc_warn(&step->job, ZEDC_WARN_FRAMES_AVERAGED, "flow_frame",
                  "Flow is one beat of %zu frames. Each was taken as a mean over its %.3g ms, as in MRI, and that "
                  "was undone. State the scan's true temporal resolution if it is longer, or another sensor.",
                  signals->frames, 1000 * signals->frame_s);
    return flush ? zedc_state_flushed_line(result, flush->ringing.frequency_hz, flush->ringing.damping,
                                           step->job.error)
                 : ZEDC_OK;
}

const zedc_stage zedc_instruments_stage = {"instruments", sizeof(zedc_instruments), read_instruments,
                                           .inputs = {&zedc_flush_stage, &zedc_framed_stage},
                                           ZEDC_READS(ZEDC_OPTIONS_OF_INSTRUMENTS)};

static zedc_status plan_corrections(const zedc_step *step, void *result) {
    const zedc_recording *recording = &zedc_signals_of(step)->recording;
    zedc_corrections *corrections = result;
    *corrections = zedc_plan_corrections(zedc_instruments_of(step), recording->rate_hz);
    if (!recording->values[ZEDC_ROLE_FLOW])
        corrections->flow = (zedc_correction){0};
    return ZEDC_OK;
}

const zedc_stage zedc_corrections_stage = {"corrections", sizeof(zedc_corrections), plan_corrections,
                                           .inputs = {&zedc_instruments_stage, &zedc_signals_stage}};

static zedc_status correct_signal(const zedc_job *job, const zedc_correction *correction, zedc_role role,
                                  zedc_cut_recording *cut) {
    zedc_recording *recording = &cut->recording;
    if (!zedc_corrects(correction) || !recording->values[role])
        return ZEDC_OK;
    double *x = zedc_copy_doubles(job->keep, recording->values[role], recording->count);
    if (!x)
        return ZEDC_OUT_OF_MEMORY;
    recording->values[role] = x;
    return (cut->cycles.single ? zedc_correct_period : zedc_correct_record)(job->scratch, correction, x,
                                                                            recording->count, recording->rate_hz);
}

/* The feet were found in the recorded pressure, which the line delays. The beats must begin before the corrected
 * upstroke. */
static zedc_status follow_feet(zedc_pool *pool, const zedc_correction *correction, zedc_cycles *cycles,
                               double rate_hz) {
    if (!zedc_corrects(correction) || cycles->single || cycles->from_ecg)
        return ZEDC_OK;
    const double upstroke_harmonic = 4;
    double period = cycles->period / upstroke_harmonic;
    double earlier = round(zedc_phase(zedc_correction_at(correction, rate_hz / period)) / (2 * ZEDC_PI) * period);
    zedc_cycle *items = zedc_take(pool, cycles->count, sizeof *items);
    if (!items)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t b = 0; b < cycles->count; b++)
        items[b] = zedc_cycle_earlier_by(cycles->items[b], earlier);
    cycles->items = items;
    return ZEDC_OK;
}

zedc_status zedc_correct_recording(const zedc_job *job, const zedc_corrections *corrections,
                                   zedc_cut_recording *cut) {
    ZEDC_TRY(correct_signal(job, &corrections->pressure, ZEDC_ROLE_PRESSURE, cut));
    ZEDC_TRY(correct_signal(job, &corrections->flow, ZEDC_ROLE_FLOW, cut));
    ZEDC_TRY(correct_signal(job, &corrections->flow, ZEDC_ROLE_VELOCITY, cut));
    return follow_feet(job->keep, &corrections->pressure, &cut->cycles, cut->recording.rate_hz);
}

#include "stages/flush.h"

static zedc_status read_flush(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_recording *recording = &zedc_calibrated_of(step)->recording;
    double from_s = zedc_number(job->settings, ZEDC_OPT_FLUSH_START),
           to_s = zedc_number(job->settings, ZEDC_OPT_FLUSH_END);
    if (isnan(from_s) && isnan(to_s))
        return zedc_skip_stage(step, "No flush was marked.");
    size_t from = zedc_round_within((from_s - recording->start_s) * recording->rate_hz, 0, recording->count),
           to = zedc_round_within((to_s - recording->start_s) * recording->rate_hz, 0, recording->count);
    if (!(to_s > from_s) || to <= from)
        return ZEDC_REFUSE_SETTING(job->error, isnan(from_s) ? "flush_start" : "flush_end",
                                   "A flush needs a start and a later end, between %.5g and %.5g s.",
                                   recording->start_s, recording->start_s + recording->count / recording->rate_hz);
    zedc_flush *flush = result;
    ZEDC_TRY(zedc_fit_ringing(job, &(zedc_series){recording->values[ZEDC_ROLE_PRESSURE], recording->count},
                              recording->rate_hz, from, to, &flush->ringing));
    double *time_s = zedc_doubles(job->keep, flush->ringing.count);
    for (size_t i = 0; time_s && i < flush->ringing.count; i++)
        time_s[i] = recording->start_s + (flush->ringing.first + i) / recording->rate_hz;
    flush->time_s = time_s;
    return ZEDC_OK;
}

const zedc_stage zedc_flush_stage = {"flush", sizeof(zedc_flush), read_flush, .inputs = {&zedc_calibrated_stage},
                                     ZEDC_READS(ZEDC_OPT_FLUSH_START, ZEDC_OPT_FLUSH_END)};

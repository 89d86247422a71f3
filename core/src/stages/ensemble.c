#include "stages/ensemble.h"

/* Of the beat. A shorter lag is removed from the average. Beyond it, the start of one beat's flow would lie in the
 * beat before, so each is cut out anew. */
#define RECUT_LAG 0.03

static zedc_status find_cycles(const zedc_step *step, void *result) {
    const zedc_signals *signals = zedc_signals_of(step);
    zedc_cut_recording *cut = result;
    *cut = (zedc_cut_recording){signals->recording, signals->merged_cycle};
    return zedc_is_apart(signals) ? ZEDC_OK
                                  : zedc_find_cycles(&step->job, &cut->recording, ZEDC_ROLE_PRESSURE, &cut->cycles);
}

const zedc_stage zedc_cycles_stage = {
    "cycles",
    sizeof(zedc_cut_recording),
    find_cycles,
    .inputs = {&zedc_signals_stage},
    ZEDC_READS(ZEDC_OPTIONS_OF_CYCLES),
};

static zedc_status perturb(const zedc_step *step, void *result) {
    zedc_cut_recording *cut = result;
    *cut = *zedc_cycles_of(step);
    return zedc_perturb(&step->job, &cut->recording, cut->cycles.single);
}

const zedc_stage zedc_perturbed_stage = {
    "perturbed",
    sizeof(zedc_cut_recording),
    perturb,
    .inputs = {&zedc_cycles_stage},
    ZEDC_READS(ZEDC_OPT_PERTURB_LAG, ZEDC_OPT_PERTURB_NOISE, ZEDC_OPT_PERTURB_BACKFLOW),
};

static zedc_status correct(const zedc_step *step, void *result) {
    if (!zedc_corrects_any(zedc_corrections_of(step)))
        return zedc_pass_on(step);
    *(zedc_cut_recording *)result = *zedc_perturbed_of(step);
    return zedc_correct_recording(&step->job, zedc_corrections_of(step), result);
}

const zedc_stage zedc_corrected_stage = {"corrected", sizeof(zedc_cut_recording), correct,
                                         .inputs = {&zedc_perturbed_stage, &zedc_corrections_stage}};

/* In samples; NaN unless the user gave one. */
static double given_lag(const zedc_job *job, const zedc_recording *recording) {
    return zedc_number(job->settings, ZEDC_OPT_ALIGN) / 1000 * recording->rate_hz;
}

static double shift_for(const zedc_cycles *cycles, double lag) {
    return fabs(lag) > RECUT_LAG * cycles->period ? round(lag) : 0;
}

/* A stage of its own, so that the beats stay averaged while a short lag changes. Its result is the shift that flow
 * is cut out with; NaN where the estimated lag is to decide. */
static zedc_status choose_shift(const zedc_step *step, void *result) {
    const zedc_cut_recording *cut = zedc_perturbed_of(step);
    double lag = given_lag(&step->job, &cut->recording), rate = cut->recording.rate_hz;
    if (fabs(lag) > cut->cycles.period)
        return ZEDC_REFUSE(step->job.error, "lag_too_long", "align",
                           "A lag of %g ms is longer than the beat, %.4g ms. Give a shorter one.",
                           lag / rate * 1000, cut->cycles.period / rate * 1000);
    *(double *)result =
        zedc_chosen(step->job.settings, ZEDC_OPT_ALIGN, "auto") ? NAN : shift_for(&cut->cycles, lag);
    return ZEDC_OK;
}

static const zedc_stage shift_stage = {
    "shift", sizeof(double), choose_shift, .inputs = {&zedc_perturbed_stage}, ZEDC_READS(ZEDC_OPT_ALIGN),
};

static zedc_status average_with_shift(const zedc_step *step, double flow_shift, zedc_ensemble *ensemble) {
    const zedc_job *job = &step->job;
    ensemble->cycles.flow_shift = flow_shift;
    /* Merged beats were judged before they were merged. */
    if (!zedc_is_apart(zedc_signals_of(step)))
        ZEDC_TRY(zedc_judge_cycles(job, &ensemble->recorded, true, &ensemble->cycles));
    ZEDC_TRY(zedc_average_beats(job, &ensemble->recording, &ensemble->cycles, &ensemble->average));
    zedc_beat beat = zedc_average_as_beat(&ensemble->average);
    if (!beat.flow)
        return ZEDC_OK;
    ZEDC_TRY(zedc_estimate_lag(job->scratch, &beat, &ensemble->corrections, ensemble->recording.recorded_rate_hz,
                               &ensemble->pattern, &ensemble->lag));
    /* The largest upstroke of pressure may be the balloon's, so the signals are taken to be in step. */
    if (ensemble->cycles.rhythm == ZEDC_RHYTHM_BALLOON_PUMP && ensemble->pattern != ZEDC_FLOW_INVERTED) {
        ensemble->pattern = ZEDC_FLOW_EJECTS;
        ensemble->lag = 0;
    }
    ensemble->lag = ensemble->lag * ensemble->average.length / ensemble->average.count + flow_shift;
    return ZEDC_OK;
}

static zedc_status average(const zedc_step *step, void *result) {
    const zedc_cut_recording *cut = zedc_corrected_of(step);
    double shift = *(const double *)zedc_input(step, &shift_stage);
    zedc_ensemble *ensemble = result;
    *ensemble = (zedc_ensemble){cut->recording, cut->cycles, .corrections = *zedc_corrections_of(step),
                                .recorded = zedc_perturbed_of(step)->recording};
    ensemble->cycles.items = zedc_take(step->job.keep, cut->cycles.count, sizeof *cut->cycles.items);
    if (!ensemble->cycles.items)
        return ZEDC_OUT_OF_MEMORY;
    memcpy(ensemble->cycles.items, cut->cycles.items, cut->cycles.count * sizeof *cut->cycles.items);
    ZEDC_TRY(average_with_shift(step, isnan(shift) ? 0 : shift, ensemble));
    double needed = shift_for(&cut->cycles, ensemble->lag);
    return isnan(shift) && needed != 0 ? average_with_shift(step, needed, ensemble) : ZEDC_OK;
}

const zedc_stage zedc_unscaled_stage = {
    "unscaled",
    sizeof(zedc_ensemble),
    average,
    .inputs = {&zedc_perturbed_stage, &zedc_corrections_stage, &zedc_corrected_stage, &shift_stage,
               &zedc_signals_stage},
    ZEDC_READS(ZEDC_OPT_EXCLUDE_BEATS, ZEDC_OPT_INCLUDE_BEATS),
};

static zedc_status settle_lag(const zedc_step *step, void *result) {
    const zedc_ensemble *ensemble = zedc_averaged_of(step);
    if (!ensemble->average.mean[ZEDC_ROLE_FLOW])
        return ZEDC_OK;
    bool estimated = zedc_chosen(step->job.settings, ZEDC_OPT_ALIGN, "auto") && !isnan(ensemble->lag);
    double given = given_lag(&step->job, &ensemble->recording), rate = ensemble->recording.rate_hz;
    double removed = estimated ? ensemble->lag : isnan(given) ? ensemble->cycles.flow_shift : given;
    *(zedc_lag *)result = (zedc_lag){ensemble->lag / rate, removed / rate, removed};
    return ZEDC_OK;
}

const zedc_stage zedc_lag_stage = {
    "lag", sizeof(zedc_lag), settle_lag, .inputs = {&zedc_averaged_stage}, ZEDC_READS(ZEDC_OPT_ALIGN),
};

static zedc_status show(const zedc_step *step, void *result) {
    const zedc_signals *signals = zedc_signals_of(step);
    const zedc_ensemble *ensemble = zedc_ensemble_of(step);
    const zedc_recording *recorded =
        zedc_corrects_any(&ensemble->corrections) ? &ensemble->recorded : &ensemble->recording;
    zedc_shown *shown = result;
    *shown = zedc_is_apart(signals)
                 ? (zedc_shown){signals->own_pressure.recording, signals->own_pressure.cycles, signals->apart}
                 : (zedc_shown){*recorded, ensemble->cycles};
    bool rescaled = ensemble->flow_factor > 0 && shown->apart.values[ZEDC_ROLE_FLOW];
    return rescaled ? zedc_multiply(step->job.keep, &shown->apart.values[ZEDC_ROLE_FLOW], shown->apart.count,
                                    ensemble->flow_factor)
                    : ZEDC_OK;
}

const zedc_stage zedc_shown_stage = {"shown", sizeof(zedc_shown), show,
                                     .inputs = {&zedc_signals_stage, &zedc_ensemble_stage}};

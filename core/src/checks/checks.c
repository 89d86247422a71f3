#include "checks/checks.h"

static zedc_status check(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    zedc_evidence evidence = {zedc_channels_of(step), zedc_ensemble_of(step), zedc_shown_of(step),
                              zedc_lag_of(step),      zedc_aligned_of(step),  zedc_steady_of(step),
                              zedc_signals_of(step)};
    (void)result;
    zedc_check_line(job, &evidence);
    zedc_check_reading(job, &evidence);
    /* Signals that were paired by beats have each told of their own. */
    if (evidence.shown->apart.count == 0)
        zedc_tell_of_faults(job, &evidence.shown->cycles);
    ZEDC_TRY(zedc_check_pressure(job, &evidence));
    zedc_check_plateaus(job, &evidence);
    zedc_check_lumen(job, &evidence);
    if (evidence.signals->traced_ejections > 0)
        ZEDC_TRY(zedc_check_ejection_time(job, evidence.aligned));
    if (zedc_has_flow(evidence.aligned))
        ZEDC_TRY(zedc_check_flow(job, &evidence));
    zedc_check_states(job, &evidence);
    return zedc_check_rhythm(job, &evidence);
}

const zedc_stage zedc_checks_stage = {
    "checks",
    0,
    check,
    .inputs = {&zedc_channels_stage, &zedc_ensemble_stage, &zedc_shown_stage, &zedc_lag_stage, &zedc_aligned_stage,
               &zedc_steady_stage, &zedc_signals_stage},
    ZEDC_READS(ZEDC_OPT_AREA, ZEDC_OPT_VESSEL_DIAMETER, ZEDC_OPT_HEART_RATE),
};

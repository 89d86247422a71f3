/* The public methods for a beat in the caller's own arrays. */
#include "methods/energy.h"
#include "methods/intensity.h"
#include "methods/mgd/mgd.h"
#include "methods/recommended/recommended.h"
#include "methods/result.h"
#include "methods/separation.h"
#include "methods/treatments.h"

typedef struct {
    zedc_flow_pattern pattern;
    double lag_s; /* NaN unless flow ejects */
    double foot;  /* of flow where it ejects; else the first sample */
} timing;

static const zedc_corrections as_given = {0};

static zedc_status find_timing(const zedc_job *job, const zedc_beat *beat, const zedc_corrections *corrections,
                               timing *found) {
    zedc_upstroke upstroke;
    double lag = NAN;
    ZEDC_TRY(zedc_estimate_lag(job->scratch, beat, corrections, beat->rate_hz, &found->pattern, &lag));
    found->lag_s = lag / beat->rate_hz;
    bool has_foot = found->pattern == ZEDC_FLOW_EJECTS && zedc_find_upstroke(beat->flow, beat->count, &upstroke);
    found->foot = has_foot ? upstroke.foot : 0;
    return ZEDC_OK;
}

typedef struct {
    zedc_instruments instruments;
    zedc_beat beat; /* with the stated responses undone */
    timing timing;
    zedc_zc_plan plan;
    zedc_spectra spectra;
} harmonics;

static zedc_status undo_responses(zedc_pool *pool, const zedc_corrections *corrections, zedc_beat *beat) {
    double *pressure = zedc_copy_doubles(pool, beat->pressure, beat->count),
           *flow = zedc_copy_doubles(pool, beat->flow, beat->count);
    if (!pressure || !flow)
        return ZEDC_OUT_OF_MEMORY;
    beat->pressure = pressure;
    beat->flow = flow;
    ZEDC_TRY(zedc_correct_period(pool, &corrections->pressure, pressure, beat->count, beat->rate_hz));
    return zedc_correct_period(pool, &corrections->flow, flow, beat->count, beat->rate_hz);
}

static zedc_status find_harmonics(const zedc_job *job, const zedc_beat *recorded, const harmonics **result) {
    harmonics *found = zedc_take(job->scratch, 1, sizeof *found);
    if (!found)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(zedc_read_instruments(job->settings, &found->instruments, job->error));
    zedc_corrections corrections = zedc_plan_corrections(&found->instruments, recorded->rate_hz);
    zedc_beat *beat = &found->beat;
    *beat = *recorded;
    ZEDC_TRY(undo_responses(job->scratch, &corrections, beat));
    ZEDC_TRY(find_timing(job, beat, &corrections, &found->timing));
    ZEDC_TRY(zedc_plan_zc(job, beat->rate_hz / beat->count, found->timing.pattern, &found->plan));
    ZEDC_TRY(zedc_measure_spectrum(job->scratch, beat, &corrections, beat->rate_hz, found->plan.highest_hz,
                                   found->plan.band_scale, &found->spectra.ensemble));
    zedc_treat_as_ensemble(beat, &found->plan, &found->spectra);
    *result = found;
    return ZEDC_OK;
}

static zedc_status compute_impedance(const zedc_job *job, const zedc_beat *beat, double zc, void *result) {
    const harmonics *found = NULL;
    bool skipped[ZEDC_MAX_HARMONIC + 1] = {false};
    (void)zc;
    ZEDC_TRY(find_harmonics(job, beat, &found));
    const zedc_spectrum *spectrum = &found->spectra.spectrum;
    zedc_skipped_harmonics(&found->plan, spectrum, skipped);
    zedc_find_impedance(job->keep, &found->beat, spectrum, spectrum, &found->spectra.spread, skipped, false,
                        result);
    return ZEDC_OK;
}

zedc_status zedc_beat_impedance(const zedc_beat *beat, const zedc_settings *settings, const zedc_impedance **result,
                                zedc_error *error) {
    return zedc_make_result((zedc_beat_call){compute_impedance, sizeof **result, true}, beat, NAN, settings, result,
                            error);
}

static zedc_status compute_zc(const zedc_job *job, const zedc_beat *beat, double given, void *result) {
    const harmonics *found = NULL;
    zedc_zc *zc = result;
    zedc_spectrum wide;
    zedc_zc_fit fit;
    (void)given;
    ZEDC_TRY(find_harmonics(job, beat, &found));
    ZEDC_TRY(zedc_measure_spectrum(job->scratch, &found->beat, &found->spectra.ensemble.corrections, beat->rate_hz,
                                   ZEDC_MOST_OBSERVED * beat->rate_hz / beat->count, found->plan.band_scale,
                                   &wide));
    ZEDC_TRY(zedc_fit_zc(job->scratch, &found->plan, &wide, &found->instruments, found->timing.lag_s, &fit));
    zc->recommended = zedc_recommend_zc(job, &found->plan, &found->spectra.zc, &fit, 0, 0);
    return zedc_list_zc(job, &found->plan, &found->spectra.zc, &found->beat, found->timing.foot, zc);
}

zedc_status zedc_beat_zc(const zedc_beat *beat, const zedc_settings *settings, const zedc_zc **result,
                         zedc_error *error) {
    return zedc_make_result((zedc_beat_call){compute_zc, sizeof **result, true}, beat, NAN, settings, result,
                            error);
}

static zedc_status compute_separation(const zedc_job *job, const zedc_beat *beat, double zc, void *result) {
    const harmonics *found = NULL;
    zedc_separation *waves = result;
    if (isnan(zc))
        return ZEDC_REFUSE_ARGUMENT(job->error, "Separating the waves needs a Zc.");
    ZEDC_TRY(find_harmonics(job, beat, &found));
    ZEDC_TRY(zedc_separate(job->keep, beat, &found->spectra.spectrum, zc, waves));
    waves->zc_method = "given";
    return ZEDC_OK;
}

zedc_status zedc_beat_separation(const zedc_beat *beat, double zc, const zedc_separation **result,
                                 zedc_error *error) {
    return zedc_make_result((zedc_beat_call){compute_separation, sizeof **result, true}, beat, zc, NULL, result,
                            error);
}

static zedc_status compute_intensity(const zedc_job *job, const zedc_beat *beat, double zc, void *result) {
    timing found;
    ZEDC_TRY(find_timing(job, beat, &as_given, &found));
    zedc_vessel_beat vessel = {*beat, .ejects = found.pattern == ZEDC_FLOW_EJECTS};
    ZEDC_TRY(zedc_complete_vessel(job, &vessel));
    return zedc_find_intensity(job, &vessel, zedc_known_if(!isnan(zc), zc, "No Zc was given."), found.foot, result);
}

zedc_status zedc_beat_intensity(const zedc_beat *beat, double zc, const zedc_settings *settings,
                                const zedc_intensity **result, zedc_error *error) {
    return zedc_make_result((zedc_beat_call){compute_intensity, sizeof **result, true}, beat, zc, settings, result,
                            error);
}

static zedc_status compute_energy(const zedc_job *job, const zedc_beat *beat, double zc, void *result) {
    timing found;
    zedc_separation waves;
    ZEDC_TRY(find_timing(job, beat, &as_given, &found));
    if (!isnan(zc))
        ZEDC_TRY(zedc_separate(job->scratch, beat, NULL, zc, &waves));
    return zedc_find_energy(job, beat, isnan(zc) ? NULL : &waves, found.pattern == ZEDC_FLOW_EJECTS, result);
}

zedc_status zedc_beat_energy(const zedc_beat *beat, double zc, const zedc_energy **result, zedc_error *error) {
    return zedc_make_result((zedc_beat_call){compute_energy, sizeof **result, true}, beat, zc, NULL, result, error);
}

static zedc_status compute_gaussians(const zedc_job *job, const zedc_beat *beat, double zc, void *result) {
    (void)zc;
    zedc_status status = zedc_find_mgd(job, beat, 0, result);
    if (status == ZEDC_NOT_APPLICABLE)
        zedc_set_error(job->error, status, "not_applicable", NULL, ZEDC_MGD_NEEDS);
    return status;
}

zedc_status zedc_beat_gaussians(const zedc_beat *beat, const zedc_settings *settings, const zedc_mgd **result,
                                zedc_error *error) {
    return zedc_make_result((zedc_beat_call){compute_gaussians, sizeof **result, false}, beat, NAN, settings,
                            result, error);
}

#include "stages/spectra.h"

#define LONGEST_BEAT 1.3 /* times the average one. It holds that many more harmonics in a band. */

static zedc_status plan_zc(const zedc_step *step, void *result) {
    const zedc_ensemble *ensemble = zedc_averaged_of(step);
    return zedc_plan_zc(&step->job, ensemble->average.rate_hz / ensemble->average.count, ensemble->pattern, result);
}

const zedc_stage zedc_zc_plan_stage = {
    "zc_plan",
    sizeof(zedc_zc_plan),
    plan_zc,
    .inputs = {&zedc_averaged_stage},
    ZEDC_READS(ZEDC_OPT_BAND_SCALE, ZEDC_OPT_KEEP_WEAK_HARMONICS, ZEDC_OPT_EXCLUDE_HARMONICS,
               ZEDC_OPT_CUSTOM_METHODS, ZEDC_OPT_SEPARATION_ZC, ZEDC_OPT_FIT_START, ZEDC_OPT_FIT_END),
};

static bool is_treated(const zedc_step *step, const char *treatment) {
    return zedc_ensemble_of(step)->cycles.used > 1 &&
           zedc_chosen(step->job.settings, ZEDC_OPT_TREATMENT, treatment);
}

static zedc_status measure_average(const zedc_step *step, const zedc_average *average, size_t fewest_harmonics,
                                   zedc_spectrum *spectrum) {
    const zedc_zc_plan *plan = zedc_zc_plan_of(step);
    const zedc_ensemble *ensemble = zedc_ensemble_of(step);
    zedc_beat beat = zedc_average_as_beat(average);
    double highest_hz = fmax(plan->highest_hz * (is_treated(step, "beat-by-beat") ? LONGEST_BEAT : 1),
                             fewest_harmonics * beat.rate_hz / beat.count);
    return zedc_measure_spectrum(step->job.scratch, &beat, &ensemble->corrections,
                                 ensemble->recording.recorded_rate_hz, highest_hz, plan->band_scale, spectrum);
}

/* The one thing that the scatter takes from the aligned beat. As a stage, it spares that pass over all beats while
 * the lag changes. */
static zedc_status take_removed_offset(const zedc_step *step, void *result) {
    *(double *)result = zedc_aligned_of(step)->removed_flow_offset;
    return ZEDC_OK;
}

static const zedc_stage removed_offset_stage = {"removed_offset", sizeof(double), take_removed_offset,
                                                .inputs = {&zedc_aligned_stage}};

typedef struct {
    zedc_spectrum
        spectrum; /* of the average before its lag is removed, with all the harmonics that the Zc fit takes */
    zedc_spread spread;
} scatter;

static zedc_status measure_scatter(const zedc_step *step, void *result) {
    const zedc_ensemble *ensemble = zedc_ensemble_of(step);
    scatter *measured = result;
    ZEDC_TRY(measure_average(step, &ensemble->average, ZEDC_MOST_OBSERVED, &measured->spectrum));
    zedc_beat_train train = {&ensemble->recording, &ensemble->cycles, &ensemble->average,
                             .removed_flow_offset = *(const double *)zedc_input(step, &removed_offset_stage)};
    return ensemble->cycles.used > 1
               ? zedc_measure_scatter(step->job.scratch, &train, &measured->spectrum, &measured->spread)
               : ZEDC_OK;
}

static const zedc_stage scatter_stage = {
    "scatter",
    sizeof(scatter),
    measure_scatter,
    .inputs = {&zedc_ensemble_stage, &zedc_zc_plan_stage, &removed_offset_stage},
    ZEDC_READS(ZEDC_OPT_TREATMENT),
};

static zedc_status treat_beats(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_ensemble *ensemble = zedc_ensemble_of(step);
    const zedc_aligned *aligned = zedc_aligned_of(step);
    const zedc_zc_plan *plan = zedc_zc_plan_of(step);
    const scatter *measured = zedc_input(step, &scatter_stage);
    zedc_spectra *spectra = result;
    ZEDC_TRY(measure_average(step, &aligned->average, 0, &spectra->ensemble));
    memcpy(spectra->ensemble.scatter, measured->spectrum.scatter, sizeof spectra->ensemble.scatter);
    zedc_finish_spectrum(&spectra->ensemble);
    spectra->spread = measured->spread;
    zedc_beat_train train = {&ensemble->recording, &ensemble->cycles, &aligned->average,
                             zedc_lag_of(step)->removed_s, aligned->removed_flow_offset};
    if (is_treated(step, "beat-by-beat"))
        return zedc_treat_beat_by_beat(job->scratch, &train, plan, spectra);
    if (is_treated(step, "multi-beat"))
        return zedc_treat_as_one_stretch(job, &train, plan, spectra);
    if (zedc_is_apart(zedc_signals_of(step)) && !zedc_chosen(job->settings, ZEDC_OPT_TREATMENT, "ensemble"))
        zedc_warn(job, ZEDC_WARN_TREATMENT_NOT_APPLIED, "treatment",
                  "Pressure and flow share no clock, so their beats cannot be taken together. The ensemble average "
                  "was used.");
    zedc_beat beat = zedc_average_as_beat(&aligned->average);
    zedc_treat_as_ensemble(&beat, plan, spectra);
    return ZEDC_OK;
}

const zedc_stage zedc_spectra_stage = {
    "spectra",
    sizeof(zedc_spectra),
    treat_beats,
    .inputs = {&zedc_signals_stage, &zedc_ensemble_stage, &zedc_lag_stage, &zedc_aligned_stage, &zedc_zc_plan_stage,
               &scatter_stage},
    ZEDC_READS(ZEDC_OPT_TREATMENT),
};

/* The fit finds its own lag, so it is given the average as it was cut out, and is spared while the lag changes. */
static zedc_status fit_zc(const zedc_step *step, void *result) {
    const zedc_ensemble *ensemble = zedc_ensemble_of(step);
    const scatter *measured = zedc_input(step, &scatter_stage);
    return zedc_fit_zc(step->job.scratch, zedc_zc_plan_of(step), &measured->spectrum, zedc_instruments_of(step),
                       (ensemble->lag - ensemble->cycles.flow_shift) / ensemble->recording.rate_hz, result);
}

const zedc_stage zedc_zc_fit_stage = {
    "zc_fit",
    sizeof(zedc_zc_fit),
    fit_zc,
    .inputs = {&zedc_ensemble_stage, &zedc_zc_plan_stage, &scatter_stage, &zedc_instruments_stage},
};

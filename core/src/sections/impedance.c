#include "sections/impedance.h"
#include "checks/interval.h"
#include "checks/phase.h"
#include "stages/spectra.h"

static zedc_status find_impedance(const zedc_step *step, void *result) {
    const zedc_aligned *aligned = zedc_aligned_of(step);
    const zedc_spectra *spectra = zedc_spectra_of(step);
    zedc_beat beat = zedc_average_as_beat(&aligned->average);
    bool skipped[ZEDC_MAX_HARMONIC + 1] = {false};
    zedc_skipped_harmonics(zedc_zc_plan_of(step), &spectra->spectrum, skipped);
    zedc_find_impedance(step->job.keep, &beat, &spectra->ensemble, &spectra->spectrum, &spectra->spread, skipped,
                        aligned->flow_is_velocity, result);
    if (aligned->average.is_pair) {
        zedc_impedance *impedance = result;
        impedance->z1 = impedance->z2 =
            zedc_unknown("In bigeminy the harmonics are those of the pair, not of the heart rate.");
    }
    if (aligned->ejects)
        zedc_check_phase(&step->job, result, zedc_zc_plan_of(step)->excluded);
    return ZEDC_OK;
}

const zedc_section zedc_impedance_section = {
    {"impedance", sizeof(zedc_impedance), find_impedance, .needs = {&zedc_needs_flow},
     .inputs = {&zedc_aligned_stage, &zedc_zc_plan_stage, &zedc_spectra_stage}},
    &zedc_impedance_layout,
    .title = "Input impedance",
    .headline = "resistance z1 z2 critical_frequency_hz phase_crossover_hz harmonics_for_95_percent_power",
};

/* A wall filter hides the first tens of milliseconds of flow, on which Zc rests, and a tracing makes them up.
 * Traced sweeps have put Zc from a tenth too low to half too high. */
#define TRACED_FLOW_SD 0.18

static double doubt_of_tracing(const zedc_job *job, const zedc_signals *signals, const zedc_zc_fit *fit) {
    if (signals->traced_ejections == 0 &&
        !(zedc_is_apart(signals) && fit->instruments.flow_sensor == ZEDC_FLOW_SENSOR_DOPPLER))
        return 0;
    zedc_warn(
        job, ZEDC_WARN_TRACED_UPSTROKE, NULL,
        "Zc rests on the start of flow, which a tracing shows poorly, so its interval was widened. Z1, Z2 and "
        "the stroke volume are surer.");
    return TRACED_FLOW_SD;
}

static zedc_status find_zc(const zedc_step *step, void *result) {
    const zedc_aligned *aligned = zedc_aligned_of(step);
    const zedc_zc_plan *plan = zedc_zc_plan_of(step);
    const zedc_zc_estimates *published = &zedc_spectra_of(step)->zc;
    zedc_beat beat = zedc_average_as_beat(&aligned->average);
    zedc_zc *zc = result;
    const zedc_ensemble *ensemble = zedc_ensemble_of(step);
    double removed_s = (zedc_lag_of(step)->removed - ensemble->cycles.flow_shift) / ensemble->recording.rate_hz;
    zc->recommended = zedc_recommend_zc(&step->job, plan, published, zedc_zc_fit_of(step), removed_s,
                                        doubt_of_tracing(&step->job, zedc_signals_of(step), zedc_zc_fit_of(step)));
    const zedc_instruments *instruments = &zedc_zc_fit_of(step)->instruments;
    zedc_check_interval(&step->job, &zc->recommended,
                        instruments->pressure_sensor != ZEDC_PRESSURE_SENSOR_UNKNOWN &&
                            instruments->flow_sensor != ZEDC_FLOW_SENSOR_UNKNOWN);
    return zedc_list_zc(&step->job, plan, published, &beat, aligned->foot, zc);
}

const zedc_section zedc_zc_section = {
    {"zc", sizeof(zedc_zc), find_zc, .needs = {&zedc_needs_flow},
     .inputs = {&zedc_aligned_stage, &zedc_zc_plan_stage, &zedc_spectra_stage, &zedc_zc_fit_stage,
                &zedc_ensemble_stage, &zedc_lag_stage, &zedc_signals_stage}},
    &zedc_zc_layout,
    .title = "Characteristic impedance",
    .headline = "recommended.value recommended.low recommended.high frequency_domain.mean frequency_domain.sd "
                "time_domain.mean time_domain.sd",
};

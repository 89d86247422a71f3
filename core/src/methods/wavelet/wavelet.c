/* The steps in order, and what each of their results means. */
#include "methods/wavelet/estimate.h"
#include "settings/options.h"
#include "signal/statistics.h"

#define USUAL_PHASES 8
#define FEWEST_IN_A_GROUP 3
#define TOP_HZ 25

#define ROW(...) ZEDC_FIELD(zedc_wavelet_phase, __VA_ARGS__)
static const zedc_field phase_fields[] = {
    ROW(from, "From", "",
        "The place in the breath where this phase begins: 0 is the start of inspiration, 1 the next.",
        ZEDC_CERTAIN),
    ROW(to, "To", "", "Where it ends.", ZEDC_CERTAIN),
    ROW(beats, "Beats", "", "Averaged in this phase. At most 240 are used in all, spread over the record.",
        ZEDC_CERTAIN),
    ROW(delay_ms, "Residual delay", "ms", "Found by cross-correlation, and added to the minimum phase.",
        ZEDC_CERTAIN),
    ROW(band_modulus, "Modulus, 5–12 Hz", "mmHg·s/mL",
        "The mean over that band times the band scale, where it is coherent and flow is not weak."),
    ROW(modulus, "Modulus", "mmHg·s/mL", "The inverse of the admittance modulus of eqs. 7 and 8."),
    ROW(phase_rad, "Phase", "rad", "The minimum phase, with the residual delay."),
    ROW(coherence, "Coherence", "", "Squared, between the beats. For a single beat, what its white noise implies."),
    ROW(random_error, "Random error", "", "Eq. A5: relative for the modulus, and in rad for the phase."),
};
#undef ROW
static const zedc_layout phase_layout = ZEDC_LAYOUT("WaveletPhase", zedc_wavelet_phase, phase_fields);

#define ROW(...) ZEDC_FIELD(zedc_wavelet_check, __VA_ARGS__)
static const zedc_field check_fields[] = {
    ROW(beats, "Beats checked", "", "A run of up to 24 consecutive beats.", ZEDC_CERTAIN),
    ROW(rebuild_error, "Rebuild error", "mmHg", "RMS, between measured pressure and the sum of the wavelets.",
        ZEDC_CERTAIN),
    ROW(explained_variance, "Variance explained", "",
        "Of measured pressure by predicted pressure, with each beat's mean removed."),
    ROW(explained_variance_with_means, "With the means left in", "", "A wandering zero of flow lowers this."),
    ROW(gain, "Gain", "",
        "Eq. A1: the mean transfer from measured to predicted pressure, up to harmonic 10. Ideally 1."),
    ROW(gain_error, "Gain error", "", "Eq. A3: its RMS deviation."),
    ROW(phase_rad, "Phase shift", "rad", "Eq. A2: the mean phase of that transfer. Ideally 0."),
    ROW(phase_error_rad, "Phase error", "rad", "Eq. A4: its RMS deviation."),
    ROW(time_s, "Time", "s", "From the start of the run; its first 8 beats are listed."),
    ROW(measured, "Measured", "mmHg", "Pressure as recorded."),
    ROW(rebuilt, "Rebuilt", "mmHg", "The sum of the pressure wavelets."),
    ROW(predicted, "Predicted", "mmHg", "Measured flow, passed through the impedance of its phase."),
    ROW(wavelet_time_s, "Time", "s", "From the start of the run's first beat."),
    ROW(wavelet_pressure, "Pressure wavelet", "mmHg", "Of that beat."),
    ROW(wavelet_flow, "Flow wavelet", "mL/s", "Of that beat."),
};
#undef ROW
static const zedc_layout check_layout = ZEDC_LAYOUT("WaveletCheck", zedc_wavelet_check, check_fields);

#define ROW(...) ZEDC_FIELD(zedc_wavelet, __VA_ARGS__)
static const zedc_field fields[] = {
    ZEDC_ITEMS(zedc_wavelet, phases, phase_count, &phase_layout),
    ROW(tail, "Tail", "", "fitted or paper: the one that was used.", .choices = "fitted paper"),
    ROW(breath_source, "Source of breaths", "", "airway, rate or none.", .choices = "airway rate none"),
    ROW(tau_s, "Time constant of the tail", "s",
        "Fitted to diastole; for the paper's tail, the mean period over ln 2.", ZEDC_CERTAIN),
    ROW(breath_rate_bpm, "Breathing rate", "1/min", "Found in the airway channel, or as given."),
    ROW(surface_zc, "Surface Zc", "mmHg·s/mL",
        "The mean modulus over all phases, from 2 to 25 Hz times the band scale, where it is coherent and flow is "
        "not weak."),
    ROW(surface_normalized_mean, "Normalized mean", "", "Surface Zc over the mean resistance."),
    ROW(surface_normalized_variance, "Normalized variance", "",
        "The variance over that surface of the modulus, divided by the mean resistance first."),
    ROW(swing, "Swing with the breath", "",
        "Half the range of band_modulus over the phases, as a share of its mean."),
    ROW(frequency_hz, "Frequency", "Hz", "Of each element of the phases' arrays."),
    ZEDC_PART(zedc_wavelet, check, &check_layout),
};
const zedc_layout zedc_wavelet_layout = ZEDC_LAYOUT("Wavelet", zedc_wavelet, fields);

/* As many as were asked for, or as leave enough beats in each. */
static size_t count_phases(const zedc_job *job, const zedc_wavelet_input *input) {
    double asked = zedc_number(job->settings, ZEDC_OPT_BREATH_PHASES);
    size_t wanted = !input->breath_source ? 1 : isnan(asked) ? USUAL_PHASES : (size_t)asked, count = wanted;
    for (; count > 1; count--) {
        size_t members[ZEDC_MOST_BREATH_PHASES + 1] = {0}, group = 0;
        for (size_t b = 0; b < input->beat_count; b++)
            members[zedc_group_of(&input->beats[b], count)]++;
        while (group < count && members[group] >= FEWEST_IN_A_GROUP)
            group++;
        if (group == count)
            break;
    }
    if (count < wanted && (count == 1 || !isnan(asked)))
        zedc_warn(
            job, ZEDC_WARN_FEW_BREATHS, "breath_phases",
            "Each phase of the breath needs three beats, which leaves room for %zu. Record more breaths for more.",
            count);
    return count;
}

static void add_band(const zedc_transient *t, const zedc_wavelet_groups *groups, const zedc_wavelet_group *group,
                     double low_hz, double high_hz, zedc_tally *tally) {
    for (size_t k = 0; k < groups->reported_bins; k++) {
        double hertz = zedc_omega_of_bin(t, k) / (2 * ZEDC_PI) / t->input->band_scale;
        /* A least coherence of 0 asks for every frequency. */
        bool is_sound =
            groups->least_coherence <= 0 || (!group->weak[k] && group->coherence[k] >= groups->least_coherence);
        if (hertz >= low_hz && hertz <= high_hz && is_sound)
            zedc_tally_add(tally, group->modulus[k]);
    }
}

static zedc_status summarize_phases(const zedc_job *job, const zedc_transient *t, const zedc_wavelet_groups *groups,
                                    zedc_wavelet *result) {
    static const char *const incoherent = "Pressure and flow are weak or not coherent everywhere in this band.";
    size_t bins = groups->reported_bins;
    zedc_wavelet_phase *phases = zedc_take(job->keep, groups->count, sizeof *phases);
    double *errors = zedc_doubles(job->keep, groups->count * bins), *frequency = zedc_doubles(job->keep, bins),
           bands[ZEDC_MOST_BREATH_PHASES], resistance = 0;
    if (!phases || !errors || !frequency)
        return ZEDC_OUT_OF_MEMORY;
    zedc_tally surface = {0};
    bool beyond_bounds = false;
    for (size_t g = 0; g < groups->count; g++, errors += bins) {
        const zedc_wavelet_group *group = &groups->groups[g];
        zedc_tally band = {0};
        add_band(t, groups, group, 2, TOP_HZ, &surface);
        add_band(t, groups, group, 5, 12, &band);
        bands[g] = band.count > 0 ? band.mean : NAN;
        resistance += group->modulus[0] / groups->count;
        beyond_bounds |= group->beyond_bounds;
        for (size_t k = 0; k < bins; k++) {
            frequency[k] = zedc_omega_of_bin(t, k) / (2 * ZEDC_PI);
            errors[k] = sqrt((1 - group->coherence[k]) / fmax(2 * group->beats * group->coherence[k], 1e-6));
        }
        phases[g] = (zedc_wavelet_phase){
            zedc_known((double)g / groups->count),
            zedc_known((g + 1.0) / groups->count),
            zedc_known((double)group->beats),
            zedc_known(1000 * group->delay_s),
            zedc_known_if(band.count > 0, band.mean, incoherent),
            {group->modulus, bins},
            {group->phase, bins,
             group->beyond_bounds ? "The minimum phase leaves ±π/2, which that of an artery cannot." : NULL},
            {group->coherence, bins},
            {errors, bins}};
    }
    result->phases = phases;
    result->phase_count = groups->count;
    result->frequency_hz = (zedc_series){frequency, bins};
    result->surface_zc = zedc_known_if(surface.count > 0, surface.mean, incoherent);
    result->surface_normalized_mean = zedc_known_if(surface.count > 0, surface.mean / resistance, incoherent);
    result->surface_normalized_variance =
        zedc_known_if(surface.count > 1, zedc_square(zedc_tally_sd(&surface) / resistance), incoherent);
    result->swing = zedc_known_if(groups->count > 1 && !isnan(zedc_mean(bands, groups->count)),
                                  zedc_range(bands, groups->count) / 2 / zedc_mean(bands, groups->count),
                                  groups->count > 1 ? incoherent : "There is only one phase.");
    if (beyond_bounds)
        zedc_warn(job, ZEDC_WARN_PHASE_OUT_OF_BOUNDS, NULL,
                  "The minimum phase leaves ±π/2, which that of a passive, steady artery cannot. Do not trust the "
                  "wavelet phase.");
    return ZEDC_OK;
}

zedc_status zedc_find_wavelet(const zedc_job *job, const zedc_wavelet_input *input, zedc_wavelet *result) {
    bool paper = zedc_chosen(job->settings, ZEDC_OPT_WAVELET_TAIL, "paper");
    double tau = paper ? NAN : zedc_fit_diastole(&input->average);
    if (!paper && isnan(tau))
        zedc_warn(job, ZEDC_WARN_TAIL_NOT_FITTED, NULL,
                  "Diastolic pressure does not fall as an exponential, so the paper's tail was used. Between the "
                  "harmonics, the "
                  "modulus may be off by 20%% or more.");
    zedc_transient transient;
    zedc_wavelet_groups groups = {.count = count_phases(job, input),
                                  .least_coherence = zedc_number(job->settings, ZEDC_OPT_MIN_COHERENCE)};
    ZEDC_TRY(zedc_prepare_transient(job->scratch, input, tau, &transient));
    double top_hz = fmin(TOP_HZ * input->band_scale, input->recorded_rate_hz / 2);
    groups.reported_bins =
        zedc_round_within(floor(top_hz * transient.length / transient.rate_hz) + 1, 2, transient.bins - 1);
    for (size_t g = 0; g < groups.count; g++)
        ZEDC_TRY(zedc_estimate_group(job->keep, &transient, &groups, g));
    *result = (zedc_wavelet){
        .tail = isnan(tau) ? "paper" : "fitted",
        .breath_source = input->breath_source ? input->breath_source : "none",
        .tau_s = zedc_known(isnan(tau) ? transient.period / transient.rate_hz / log(2) : tau),
        .breath_rate_bpm = zedc_known_if(input->breath_source, input->breath_rate_bpm, "No breaths are known.")};
    ZEDC_TRY(zedc_check_prediction(job->keep, &transient, &groups, &result->check));
    return summarize_phases(job, &transient, &groups, result);
}

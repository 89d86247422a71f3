#include "analysis/treatments.h"
#include "beats/cut.h"
#include "settings/options.h"
#include "signal/harmonics.h"
#include "signal/statistics.h"

#define BEATS_FOR_SCATTER 4

typedef struct {
    zedc_tally modulus;
    zedc_complex direction; /* the sum of unit phasors of P/Q */
    zedc_complex cross;     /* of P times the conjugate of Q */
    double pressure_power, flow_power;
} harmonic_sums;

typedef struct {
    zedc_harmonic_table table;
    double *pressure, *flow;
    zedc_spectrum spectrum; /* of the beat in hand */
    harmonic_sums sums[ZEDC_MAX_HARMONIC + 1];
    zedc_zc_estimates estimates;
    zedc_tally zc[ZEDC_MAX_METHODS];
} workspace;

/* Cuts out a beat and adds its harmonics to the sums. */
static void add_beat(const zedc_study *study, const zedc_cycles *cycles, const zedc_cycle *cycle, double length,
                     workspace *work) {
    size_t count = study->average.count;
    zedc_cut_beat(&study->recording, cycles, cycle, ZEDC_ROLE_PRESSURE, length, count, work->pressure);
    zedc_cut_beat(&study->recording, cycles, cycle, ZEDC_ROLE_FLOW, length, count, work->flow);
    zedc_harmonics_of(&work->table, work->pressure, work->spectrum.pressure);
    zedc_harmonics_of(&work->table, work->flow, work->spectrum.flow);
    work->spectrum.flow[0].re -= study->removed_flow_offset;
    for (size_t k = 0; k < work->table.harmonics; k++) {
        harmonic_sums *sums = &work->sums[k];
        zedc_complex pressure = work->spectrum.pressure[k], flow = work->spectrum.flow[k];
        zedc_complex cross = zedc_times(pressure, zedc_conjugate(flow));
        double size = zedc_modulus(cross);
        sums->cross = zedc_plus(sums->cross, cross);
        sums->pressure_power += zedc_norm(pressure);
        sums->flow_power += zedc_norm(flow);
        if (size > 0) {
            zedc_tally_add(&sums->modulus, size / zedc_norm(flow));
            sums->direction = zedc_plus(sums->direction, zedc_scaled(cross, 1 / size));
        }
    }
}

static void take_spread(const workspace *work, zedc_spread *spread) {
    spread->known = true;
    for (size_t k = 0; k < work->table.harmonics; k++) {
        const harmonic_sums *sums = &work->sums[k];
        bool several = sums->modulus.count > 1;
        spread->modulus[k] = several ? zedc_tally_sd(&sums->modulus) : 0;
        spread->phase[k] =
            several && k > 0
                ? sqrt(-2 * log(zedc_clamp(zedc_modulus(sums->direction) / sums->modulus.count, 1e-9, 1)))
                : 0;
    }
}

/* What is left of each beat's pressure once its flow has been passed through the mean impedance is noise. A change
 * in size that both share, as with breathing, is not. */
static void measure_scatter(const zedc_study *study, workspace *work, zedc_findings *findings) {
    const zedc_cycles *cycles = &study->cycles;
    zedc_spectrum *ensemble = &findings->ensemble;
    double beats = (double)cycles->used;
    zedc_complex pressure[ZEDC_MAX_HARMONIC + 1] = {{0, 0}}, flow[ZEDC_MAX_HARMONIC + 1] = {{0, 0}};
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++) {
        if (cycle->fault != ZEDC_SOUND)
            continue;
        add_beat(study, cycles, cycle, study->average.length, work);
        for (size_t k = 0; k < ensemble->count; k++) {
            pressure[k] = zedc_plus(pressure[k], work->spectrum.pressure[k]);
            flow[k] = zedc_plus(flow[k], work->spectrum.flow[k]);
        }
    }
    for (size_t k = 1; k < ensemble->count && beats >= BEATS_FOR_SCATTER; k++) {
        const harmonic_sums *sums = &work->sums[k];
        zedc_complex impedance = zedc_over(pressure[k], flow[k]);
        double left = sums->pressure_power - 2 * zedc_times(sums->cross, zedc_conjugate(impedance)).re +
                      zedc_norm(impedance) * sums->flow_power;
        ensemble->scatter[k] = sqrt(fmax(left, 0) * beats / (beats - 1) / zedc_norm(pressure[k]));
    }
    zedc_finish_spectrum(ensemble);
    take_spread(work, &findings->spread);
}

static void take_beat_means(const workspace *work, size_t beats, zedc_findings *findings) {
    take_spread(work, &findings->spread);
    for (size_t k = 0; k < findings->spectrum.count; k++) {
        if (isnan(findings->spectrum.modulus[k]) || work->sums[k].modulus.count == 0)
            continue;
        findings->spectrum.modulus[k] = work->sums[k].modulus.mean;
        findings->spectrum.phase[k] = zedc_phase(work->sums[k].direction);
    }
    for (size_t i = 0; i < findings->plan.count; i++) {
        const zedc_tally *tally = &work->zc[i];
        zedc_zc_estimate *estimate = &findings->zc.each[i];
        estimate->value =
            zedc_known_if(2 * tally->count >= beats, tally->mean,
                          estimate->value.known ? "Fewer than half of the beats give a value on their own."
                                                : estimate->value.reason);
        estimate->sd = zedc_known_if(estimate->value.known && tally->count > 1, zedc_tally_sd(tally), NULL);
        estimate->beats = zedc_known(tally->count);
    }
    zedc_group_means(&findings->plan, &findings->zc);
}

/* A period that is transformed at its own length must join up in quiet diastole: at the foot, a small error in its
 * length would leave a step. */
static zedc_cycle from_diastole(const zedc_cycles *cycles, zedc_cycle cycle) {
    double earlier = zedc_clamp(cycle.start - fmax(cycles->flow_shift, 0), 0, 0.06 * cycles->period);
    return (zedc_cycle){cycle.start - earlier, cycle.end - earlier, cycle.fault};
}

static void treat_beat_by_beat(const zedc_study *study, workspace *work, zedc_findings *findings) {
    zedc_cycles cycles = study->cycles;
    cycles.flow_shift = study->removed_lag_s * study->recording.rate_hz;
    memset(work->sums, 0, sizeof work->sums);
    work->spectrum = findings->ensemble;
    for (const zedc_cycle *cycle = cycles.items; cycle < cycles.items + cycles.count; cycle++) {
        if (cycle->fault != ZEDC_SOUND)
            continue;
        double length = cycle->end - cycle->start;
        zedc_cycle period = from_diastole(&cycles, *cycle);
        add_beat(study, &cycles, &period, length, work);
        /* Cut this way, a sound beat can reach into its neighbor's gap. */
        if (isnan(work->spectrum.pressure[0].re + work->spectrum.flow[0].re))
            continue;
        work->spectrum.fundamental_hz = study->recording.rate_hz / length;
        zedc_finish_spectrum(&work->spectrum);
        memcpy(work->spectrum.weak, findings->spectrum.weak, sizeof work->spectrum.weak);
        zedc_beat beat = {work->pressure, work->flow, study->average.count,
                          study->average.count * work->spectrum.fundamental_hz};
        zedc_estimate_zc(&findings->plan, &beat, &work->spectrum, &work->estimates);
        for (size_t i = 0; i < findings->plan.count; i++)
            if (work->estimates.each[i].value.known)
                zedc_tally_add(&work->zc[i], work->estimates.each[i].value.value);
    }
    take_beat_means(work, cycles.used, findings);
}

/* One transform over the longest run of sound beats, read only at multiples of the heart rate. */
static zedc_status treat_as_one_stretch(const zedc_job *job, const zedc_study *study, zedc_spectrum *spectrum) {
    zedc_cycles cycles = study->cycles;
    size_t beats = 0, last = 0;
    for (size_t b = 0, run = 0; b < cycles.count; b++) {
        run = cycles.items[b].fault == ZEDC_SOUND ? run + 1 : 0;
        last = run > beats ? b : last;
        beats = zedc_max_size(beats, run);
    }
    zedc_cycle stretch =
        from_diastole(&cycles, (zedc_cycle){cycles.items[last + 1 - beats].start, cycles.items[last].end});
    double length = stretch.end - stretch.start;
    size_t count = zedc_round_within(length, 1, SIZE_MAX / 2);
    double *samples = zedc_doubles(job->scratch, count);
    if (!samples)
        return ZEDC_OUT_OF_MEMORY;
    spectrum->fundamental_hz = beats * study->recording.rate_hz / length;
    double late = study->removed_lag_s - cycles.flow_shift / study->recording.rate_hz;
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_FLOW; role++) {
        zedc_complex *harmonics = role == ZEDC_ROLE_FLOW ? spectrum->flow : spectrum->pressure;
        zedc_cut_beat(&study->recording, &cycles, &stretch, role, length, count, samples);
        for (size_t k = 0; k < spectrum->count; k++)
            harmonics[k] = zedc_times(
                zedc_amplitude_at(samples, count, (double)k * beats / count),
                zedc_polar(1, role == ZEDC_ROLE_FLOW ? -2 * ZEDC_PI * k * spectrum->fundamental_hz * late : 0));
    }
    spectrum->flow[0].re -= study->removed_flow_offset;
    spectrum->pressure_noise *= sqrt((double)cycles.used / beats);
    spectrum->flow_noise *= sqrt((double)cycles.used / beats);
    zedc_finish_spectrum(spectrum);
    if (beats < cycles.used)
        zedc_warn(job, ZEDC_WARN_LONGEST_RUN, "treatment",
                  "One transform needs consecutive beats, so the spectrum rests on beats %zu to %zu alone.",
                  last + 2 - beats, last + 1);
    return ZEDC_OK;
}

static void tell_of_smearing(const zedc_job *job, const zedc_findings *findings) {
    for (size_t k = 1; k < findings->spectrum.count && k <= 10; k++)
        if (!findings->ensemble.weak[k] &&
            zedc_modulus(findings->spectrum.flow[k]) < 0.5 * zedc_modulus(findings->ensemble.flow[k])) {
            zedc_warn(job, ZEDC_WARN_HARMONICS_SMEARED, "treatment",
                      "The beats differ in length, so one transform over them smears harmonic %zu and those above. "
                      "Their amplitudes come out too small, and some may count as weak. The ensemble average does "
                      "not suffer from this.",
                      k);
            return;
        }
}

zedc_status zedc_treat_beats(const zedc_job *job, const zedc_study *study, zedc_findings *findings) {
    zedc_beat beat = zedc_average_as_beat(&study->average);
    zedc_zc_plan *plan = &findings->plan;
    ZEDC_TRY(zedc_plan_zc(job, beat.rate_hz / beat.count, plan));
    if (study->pattern != ZEDC_FLOW_EJECTS)
        plan->no_time_domain = study->pattern == ZEDC_FLOW_INVERTED
                                   ? "Flow is inverted."
                                   : "Flow does not rise with pressure in early systole.";
    bool several = study->cycles.used > 1,
         one_by_one = several && zedc_chosen(job->settings, ZEDC_OPT_TREATMENT, "beat-by-beat");
    /* A longer beat holds more harmonics in a band than the average one does. */
    ZEDC_TRY(zedc_measure_spectrum(job->scratch, &beat, study->recording.recorded_rate_hz,
                                   plan->highest_hz * (one_by_one ? 1.3 : 1), plan->band_scale,
                                   &findings->ensemble));
    zedc_mark mark = job->scratch->last;
    workspace *work = several ? zedc_take(job->scratch, 1, sizeof *work) : NULL;
    if (several) {
        if (!work)
            return ZEDC_OUT_OF_MEMORY;
        work->pressure = zedc_doubles(job->scratch, beat.count);
        work->flow = zedc_doubles(job->scratch, beat.count);
        if (!work->pressure || !work->flow)
            return ZEDC_OUT_OF_MEMORY;
        ZEDC_TRY(zedc_make_harmonic_table(job->scratch, beat.count, findings->ensemble.count, &work->table));
        measure_scatter(study, work, findings);
    }
    findings->spectrum = findings->ensemble;
    if (one_by_one) {
        /* A harmonic must stand above the noise of one beat, not only that of their mean. */
        for (size_t k = 0; k < findings->spectrum.count; k++)
            findings->spectrum.scatter[k] *= sqrt((double)study->cycles.used);
        zedc_finish_spectrum(&findings->spectrum);
    }
    if (several && zedc_chosen(job->settings, ZEDC_OPT_TREATMENT, "multi-beat")) {
        ZEDC_TRY(treat_as_one_stretch(job, study, &findings->spectrum));
        tell_of_smearing(job, findings);
    }
    if (study->apart.count > 0 && !zedc_chosen(job->settings, ZEDC_OPT_TREATMENT, "ensemble"))
        zedc_warn(job, ZEDC_WARN_TREATMENT_NOT_APPLIED, "treatment",
                  "Pressure and flow share no clock, so their beats cannot be taken together. The ensemble average "
                  "was used.");
    zedc_estimate_zc(plan, &beat, &findings->spectrum, &findings->zc);
    if (one_by_one)
        treat_beat_by_beat(study, work, findings);
    zedc_release(job->scratch, mark);
    return zedc_recommend_zc(job, plan, &findings->zc, &findings->ensemble, study->lag_s - study->removed_lag_s,
                             &findings->recommended);
}

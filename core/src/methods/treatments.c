#include "methods/treatments.h"
#include "beats/cut.h"

#include "signal/harmonics.h"
#include "signal/statistics.h"

#define BEATS_FOR_SCATTER 4 /* from fewer, the scatter is itself mostly chance */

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

static workspace *make_workspace(zedc_pool *pool, size_t samples, size_t harmonics) {
    workspace *work = zedc_take(pool, 1, sizeof *work);
    if (!work)
        return NULL;
    work->pressure = zedc_doubles(pool, samples);
    work->flow = zedc_doubles(pool, samples);
    return work->pressure && work->flow &&
                   zedc_make_harmonic_table(pool, samples, harmonics, &work->table) == ZEDC_OK
               ? work
               : NULL;
}

/* Cuts out a beat and adds its harmonics to the sums. */
static void add_beat(const zedc_beat_train *train, const zedc_cycles *cycles, const zedc_cycle *cycle,
                     double length, workspace *work) {
    size_t count = train->average->count;
    zedc_cut_beat(train->recording, cycles, cycle, ZEDC_ROLE_PRESSURE, length, count, work->pressure);
    zedc_cut_beat(train->recording, cycles, cycle, ZEDC_ROLE_FLOW, length, count, work->flow);
    zedc_harmonics_of(&work->table, work->pressure, work->spectrum.pressure);
    zedc_harmonics_of(&work->table, work->flow, work->spectrum.flow);
    work->spectrum.flow[0].re -= train->removed_flow_offset;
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
zedc_status zedc_measure_scatter(zedc_pool *scratch, const zedc_beat_train *train, zedc_spectrum *ensemble,
                                 zedc_spread *spread) {
    const zedc_cycles *cycles = train->cycles;
    workspace *work = make_workspace(scratch, train->average->count, ensemble->count);
    if (!work)
        return ZEDC_OUT_OF_MEMORY;
    double beats = (double)cycles->used;
    zedc_complex pressure[ZEDC_MAX_HARMONIC + 1] = {{0, 0}}, flow[ZEDC_MAX_HARMONIC + 1] = {{0, 0}};
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++) {
        if (cycle->fault != ZEDC_SOUND)
            continue;
        add_beat(train, cycles, cycle, train->average->length, work);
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
    take_spread(work, spread);
    return ZEDC_OK;
}

static void take_beat_means(const workspace *work, size_t beats, const zedc_zc_plan *plan, zedc_spectra *spectra) {
    take_spread(work, &spectra->spread);
    for (size_t k = 0; k < spectra->spectrum.count; k++) {
        if (isnan(spectra->spectrum.modulus[k]) || work->sums[k].modulus.count == 0)
            continue;
        spectra->spectrum.modulus[k] = work->sums[k].modulus.mean;
        spectra->spectrum.phase[k] = zedc_phase(work->sums[k].direction);
    }
    for (size_t i = 0; i < plan->count; i++) {
        const zedc_tally *tally = &work->zc[i];
        zedc_zc_estimate *estimate = &spectra->zc.each[i];
        estimate->value =
            zedc_known_if(2 * tally->count >= beats, tally->mean,
                          estimate->value.known ? "Fewer than half of the beats give a value on their own."
                                                : estimate->value.reason);
        estimate->sd = zedc_known_if(estimate->value.known && tally->count > 1, zedc_tally_sd(tally), NULL);
        estimate->beats = zedc_known(tally->count);
    }
    zedc_group_means(plan, &spectra->zc);
}

/* A period that is transformed at its own length must join up in quiet diastole: at the foot, a small error in its
 * length would leave a step. */
static zedc_cycle from_diastole(const zedc_cycles *cycles, zedc_cycle cycle) {
    double earlier = zedc_clamp(cycle.start - fmax(cycles->flow_shift, 0), 0, 0.06 * cycles->period);
    return zedc_cycle_earlier_by(cycle, earlier);
}

zedc_status zedc_treat_beat_by_beat(zedc_pool *scratch, const zedc_beat_train *train, const zedc_zc_plan *plan,
                                    zedc_spectra *spectra) {
    zedc_beat average = zedc_average_as_beat(train->average);
    workspace *work = make_workspace(scratch, average.count, spectra->ensemble.count);
    if (!work)
        return ZEDC_OUT_OF_MEMORY;
    zedc_cycles cycles = *train->cycles;
    cycles.flow_shift = train->removed_lag_s * train->recording->rate_hz;
    spectra->spectrum = spectra->ensemble;
    /* A harmonic must stand above the noise of one beat, not only that of their mean. */
    for (size_t k = 0; k < spectra->spectrum.count; k++)
        spectra->spectrum.scatter[k] *= sqrt((double)cycles.used);
    zedc_finish_spectrum(&spectra->spectrum);
    zedc_estimate_zc(plan, &average, &spectra->spectrum, &spectra->zc);
    work->spectrum = spectra->ensemble;
    for (const zedc_cycle *cycle = cycles.items; cycle < cycles.items + cycles.count; cycle++) {
        if (cycle->fault != ZEDC_SOUND)
            continue;
        double length = cycle->end - cycle->start;
        zedc_cycle period = from_diastole(&cycles, *cycle);
        add_beat(train, &cycles, &period, length, work);
        /* Cut this way, a sound beat can reach into its neighbor's gap. */
        if (isnan(work->spectrum.pressure[0].re + work->spectrum.flow[0].re))
            continue;
        work->spectrum.fundamental_hz = train->recording->rate_hz / length;
        zedc_finish_spectrum(&work->spectrum);
        memcpy(work->spectrum.weak, spectra->spectrum.weak, sizeof work->spectrum.weak);
        zedc_beat beat = {work->pressure, work->flow, train->average->count,
                          train->average->count * work->spectrum.fundamental_hz};
        zedc_estimate_zc(plan, &beat, &work->spectrum, &work->estimates);
        for (size_t i = 0; i < plan->count; i++)
            if (work->estimates.each[i].value.known)
                zedc_tally_add(&work->zc[i], work->estimates.each[i].value.value);
    }
    take_beat_means(work, cycles.used, plan, spectra);
    return ZEDC_OK;
}

/* One transform over the longest run of sound beats, read only at multiples of the heart rate. */
static zedc_status transform_stretch(const zedc_job *job, const zedc_beat_train *train, zedc_spectrum *spectrum) {
    zedc_cycles cycles = *train->cycles;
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
    spectrum->fundamental_hz = beats * train->recording->rate_hz / length;
    double late = train->removed_lag_s - cycles.flow_shift / train->recording->rate_hz;
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_FLOW; role++) {
        zedc_complex *harmonics = role == ZEDC_ROLE_FLOW ? spectrum->flow : spectrum->pressure;
        zedc_cut_beat(train->recording, &cycles, &stretch, role, length, count, samples);
        for (size_t k = 0; k < spectrum->count; k++)
            harmonics[k] = zedc_times(
                zedc_amplitude_at(samples, count, (double)k * beats / count),
                zedc_polar(1, role == ZEDC_ROLE_FLOW ? -2 * ZEDC_PI * k * spectrum->fundamental_hz * late : 0));
    }
    spectrum->flow[0].re -= train->removed_flow_offset;
    spectrum->pressure_noise *= sqrt((double)cycles.used / beats);
    spectrum->flow_noise *= sqrt((double)cycles.used / beats);
    zedc_finish_spectrum(spectrum);
    if (beats < cycles.used)
        zedc_warn(job, ZEDC_WARN_LONGEST_RUN, "treatment",
                  "One transform needs consecutive beats, so the spectrum rests on beats %zu to %zu alone.",
                  last + 2 - beats, last + 1);
    return ZEDC_OK;
}

static void tell_of_smearing(const zedc_job *job, const zedc_spectra *spectra) {
    for (size_t k = 1; k < spectra->spectrum.count && k <= 10; k++)
        if (!spectra->ensemble.weak[k] &&
            zedc_modulus(spectra->spectrum.flow[k]) < 0.5 * zedc_modulus(spectra->ensemble.flow[k])) {
            zedc_warn(job, ZEDC_WARN_HARMONICS_SMEARED, "treatment",
                      "The beats differ in length, so one transform over them smears harmonic %zu and those above. "
                      "Their amplitudes come out too small, and some may count as weak. The ensemble average does "
                      "not suffer from this.",
                      k);
            return;
        }
}

zedc_status zedc_treat_as_one_stretch(const zedc_job *job, const zedc_beat_train *train, const zedc_zc_plan *plan,
                                      zedc_spectra *spectra) {
    zedc_beat beat = zedc_average_as_beat(train->average);
    spectra->spectrum = spectra->ensemble;
    ZEDC_TRY(transform_stretch(job, train, &spectra->spectrum));
    tell_of_smearing(job, spectra);
    zedc_estimate_zc(plan, &beat, &spectra->spectrum, &spectra->zc);
    return ZEDC_OK;
}

void zedc_treat_as_ensemble(const zedc_beat *beat, const zedc_zc_plan *plan, zedc_spectra *spectra) {
    spectra->spectrum = spectra->ensemble;
    zedc_estimate_zc(plan, beat, &spectra->spectrum, &spectra->zc);
}

/* Judging the wavelet estimate by the pressure that it predicts from the measured flow (Li 1995, appendix). */
#include "methods/wavelet/estimate.h"
#include "signal/harmonics.h"
#include "signal/statistics.h"

#define MOST_BEATS 24
#define SHOWN_BEATS 8
#define SHOWN_A_BEAT 150 /* points */
#define WAVELET_BEATS 4  /* how much of a tail is shown */
#define JUDGED_HARMONICS 10

typedef struct {
    size_t first_beat, beats, first, count; /* the last two in the transient's samples */
    size_t ends[MOST_BEATS];
    double *measured, *rebuilt, *predicted;
} run;

static void find_run(zedc_transient *t, const zedc_wavelet_groups *groups, run *r) {
    const zedc_wavelet_beat *beats = t->input->beats;
    for (size_t b = 0, length = 0; b < t->input->beat_count && r->beats < MOST_BEATS; b++) {
        size_t group = zedc_group_of(&beats[b], groups->count);
        bool usable = group < groups->count && groups->groups[group].beats > 0 && zedc_load_transient(t, &beats[b]);
        length = !usable ? 0 : length > 0 && beats[b].start == beats[b - 1].end ? length + 1 : 1;
        r->first_beat = length > r->beats ? b + 1 - length : r->first_beat;
        r->beats = zedc_max_size(r->beats, length);
    }
}

static void add_decay(double *x, size_t count, double level, double decay) {
    for (size_t i = 0; i < count; i++, level *= decay)
        x[i] += level;
}

static void add_beat(zedc_transient *t, const zedc_wavelet_group *group, run *r) {
    size_t at = t->first - r->first;
    memcpy(r->measured + at, t->measured, t->count * sizeof(double));
    for (size_t i = 0; i < t->count; i++)
        r->rebuilt[at + i] += t->pressure[i];
    add_decay(r->rebuilt + at + t->count, r->count - at - t->count, t->tail, t->decay);
    zedc_transform_transient(t);
    for (size_t k = 0; k < t->bins; k++) {
        t->work[k] = zedc_times(
            t->flow_spectrum[k],
            zedc_polar(group->modulus[k], group->phase[k] - zedc_omega_of_bin(t, k) * t->input->further_lag_s));
        if (k > 0 && k < t->bins - 1)
            t->work[t->length - k] = zedc_conjugate(t->work[k]);
    }
    zedc_fft_inverse(t->plan, t->work);
    for (size_t i = 0; i < t->length && at + i < r->count; i++)
        r->predicted[at + i] += t->work[i].re;
    /* What decays beyond the transform's end has wrapped round to its start. It is moved back where it belongs. */
    size_t span = (size_t)t->period, from = t->length - 2 * span;
    double wrapped = 0;
    for (size_t i = from; i < from + span; i++)
        wrapped += t->work[i].re / span;
    wrapped *= pow(t->decay, 1.5 * span);
    add_decay(r->predicted + at, r->count - at, -wrapped, t->decay);
    if (at + t->length < r->count)
        add_decay(r->predicted + at + t->length, r->count - at - t->length, wrapped, t->decay);
}

static void measure_agreement(const run *r, zedc_wavelet_check *check) {
    double error = 0, within = 0, error_with_means = 0, rebuild_error = 0,
           variance = zedc_square(zedc_sd(r->measured, r->count)) * (r->count - 1);
    for (size_t b = 0, from = 0; b < r->beats; from = r->ends[b++]) {
        double measured = zedc_mean(r->measured + from, r->ends[b] - from),
               predicted = zedc_mean(r->predicted + from, r->ends[b] - from);
        for (size_t i = from; i < r->ends[b]; i++) {
            within += zedc_square(r->measured[i] - measured);
            error += zedc_square(r->measured[i] - measured - r->predicted[i] + predicted);
            error_with_means += zedc_square(r->measured[i] - r->predicted[i]);
            rebuild_error += zedc_square(r->measured[i] - r->rebuilt[i]);
        }
    }
    check->explained_variance = zedc_known(1 - error / within);
    check->explained_variance_with_means = zedc_known(1 - error_with_means / variance);
    check->rebuild_error = zedc_known(sqrt(rebuild_error / r->count));
}

static void windowed_harmonics(zedc_harmonic_table *table, const double *x, double *piece, zedc_complex *out) {
    double mean = zedc_mean(x, table->length);
    for (size_t i = 0; i < table->length; i++)
        piece[i] = (x[i] - mean) * zedc_square(sin(ZEDC_PI * i / table->length));
    zedc_harmonics_of(table, piece, out);
}

/* Eqs. A1 to A4. The transfer from measured to predicted pressure is Welch's estimate, which owes nothing to
 * wavelets. */
static zedc_status judge_transfer(zedc_pool *pool, const run *r, double period, zedc_wavelet_check *check) {
    enum { BINS = 2 * JUDGED_HARMONICS + 1 };
    size_t length = (size_t)round(2 * period);
    zedc_complex cross[BINS] = {{0, 0}}, in[BINS], out[BINS];
    double power[BINS] = {0}, *piece = zedc_doubles(pool, length);
    zedc_harmonic_table table;
    ZEDC_TRY(piece ? zedc_make_harmonic_table(pool, length, zedc_min_size(BINS, length / 2), &table)
                   : ZEDC_OUT_OF_MEMORY);
    /* The first beat lacks the echoes of the one before it. */
    for (size_t from = r->beats > 3 ? r->ends[0] : 0; from + length <= r->count; from += length / 3 + 1) {
        windowed_harmonics(&table, r->measured + from, piece, in);
        windowed_harmonics(&table, r->predicted + from, piece, out);
        for (size_t k = 0; k < table.harmonics; k++) {
            cross[k] = zedc_plus(cross[k], zedc_times(out[k], zedc_conjugate(in[k])));
            power[k] += zedc_norm(in[k]);
        }
    }
    zedc_tally gain = {0}, phase = {0};
    for (size_t k = 1; k < table.harmonics && power[k] > 0; k++) {
        zedc_tally_add(&gain, zedc_modulus(cross[k]) / power[k]);
        zedc_tally_add(&phase, zedc_phase(cross[k]));
    }
    const char *too_short = "The transfer estimate needs more than two consecutive beats.";
    check->gain = zedc_known_if(gain.count > 0, gain.mean, too_short);
    check->gain_error = zedc_known_if(gain.count > 0, sqrt(gain.squares / gain.count), too_short);
    check->phase_rad = zedc_known_if(gain.count > 0, phase.mean, too_short);
    check->phase_error_rad = zedc_known_if(gain.count > 0, sqrt(phase.squares / gain.count), too_short);
    return ZEDC_OK;
}

/* Every `stride`th of `count` values; without values, their times. */
static zedc_series thinned(zedc_pool *pool, const zedc_transient *t, const double *x, size_t count) {
    size_t stride = (size_t)(t->period / SHOWN_A_BEAT) + 1;
    double *out = zedc_doubles(pool, count / stride);
    for (size_t i = 0; out && i < count / stride; i++)
        out[i] = x ? x[i * stride] : i * stride / t->rate_hz;
    return (zedc_series){out, count / stride};
}

static void keep_wavelet(zedc_pool *pool, zedc_transient *t, zedc_wavelet_check *check) {
    size_t count = (size_t)(WAVELET_BEATS * t->period);
    memset(t->pressure + t->count, 0, (count - t->count) * sizeof(double));
    memset(t->flow + t->count, 0, (count - t->count) * sizeof(double));
    add_decay(t->pressure + t->count, count - t->count, t->tail, t->decay);
    check->wavelet_time_s = thinned(pool, t, NULL, count);
    check->wavelet_pressure = thinned(pool, t, t->pressure, count);
    check->wavelet_flow = thinned(pool, t, t->flow, count);
}

zedc_status zedc_check_prediction(zedc_pool *pool, zedc_transient *t, const zedc_wavelet_groups *groups,
                                  zedc_wavelet_check *check) {
    run r = {0};
    find_run(t, groups, &r);
    if (r.beats == 0)
        return ZEDC_NOT_APPLICABLE;
    const zedc_wavelet_beat *beats = t->input->beats + r.first_beat;
    r.first = beats[0].start / t->factor;
    r.count = beats[r.beats - 1].end / t->factor - r.first;
    r.measured = zedc_doubles(pool, 3 * r.count);
    if (!r.measured)
        return ZEDC_OUT_OF_MEMORY;
    r.rebuilt = r.measured + r.count;
    r.predicted = r.rebuilt + r.count;
    *check = (zedc_wavelet_check){.beats = zedc_known((double)r.beats)};
    for (size_t b = 0; b < r.beats; b++) {
        zedc_load_transient(t, &beats[b]);
        if (b == 0) {
            /* What earlier beats left behind. The paper starts from zero, and waits five beats instead. */
            add_decay(r.rebuilt, r.count, t->level, t->decay);
            add_decay(r.predicted, r.count, t->level, t->decay);
            keep_wavelet(pool, t, check);
        }
        add_beat(t, &groups->groups[zedc_group_of(&beats[b], groups->count)], &r);
        r.ends[b] = t->first + t->count - r.first;
    }
    measure_agreement(&r, check);
    size_t shown = r.ends[zedc_min_size(r.beats, SHOWN_BEATS) - 1];
    check->time_s = thinned(pool, t, NULL, shown);
    check->measured = thinned(pool, t, r.measured, shown);
    check->rebuilt = thinned(pool, t, r.rebuilt, shown);
    check->predicted = thinned(pool, t, r.predicted, shown);
    return judge_transfer(pool, &r, t->period, check);
}

#include "methods/wavelet/estimate.h"
#include "methods/spectrum.h"
#include "signal/filters.h"
#include "signal/minimum_phase.h"
#include "signal/resample.h"

#define MOST_BEATS 240           /* in all groups; more would cost time and gain little */
#define NULL_REACH ((size_t)3)   /* bins, of a tenth of the heart rate each */
#define MOST_COHERENT (1 - 1e-6) /* nearer to 1, the random error would be the root of rounding errors */
#define LONGEST_DELAY 0.1        /* of the beat */

/* Eq. 8, and the true cross-spectrum for the coherence. */
typedef struct {
    double pressure, flow, moduli;
    zedc_complex cross;
} sums;

static size_t add_beats(zedc_transient *t, size_t groups, size_t index, sums *total) {
    const zedc_wavelet_input *input = t->input;
    size_t members = 0, taken = 0, added = 0;
    for (size_t b = 0; b < input->beat_count; b++)
        members += zedc_group_of(&input->beats[b], groups) == index;
    size_t wanted = input->repeated ? 1 : zedc_min_size(members, MOST_BEATS / groups);
    for (size_t b = 0, member = 0; b < input->beat_count && taken < wanted; b++) {
        if (zedc_group_of(&input->beats[b], groups) != index || member++ * wanted < taken * members)
            continue;
        taken++;
        if (!zedc_load_transient(t, &input->beats[b]))
            continue;
        zedc_transform_transient(t);
        added++;
        for (size_t k = 0; k < t->bins; k++) {
            zedc_complex cross = zedc_times(t->flow_spectrum[k], zedc_conjugate(t->pressure_spectrum[k]));
            total[k].pressure += zedc_norm(t->pressure_spectrum[k]);
            total[k].flow += zedc_norm(t->flow_spectrum[k]);
            total[k].moduli += zedc_modulus(cross);
            total[k].cross = zedc_plus(total[k].cross, cross);
        }
    }
    return added;
}

/* Where flow has a null, so has pressure, and the least fault of the tail decides their ratio. Both sides of the
 * null then stand in for it. */
static double modulus_at(const sums *total, size_t bins, size_t k) {
    bool null = k >= NULL_REACH && k + NULL_REACH < bins &&
                3 * total[k].flow < fmin(total[k - NULL_REACH].flow, total[k + NULL_REACH].flow);
    const sums *below = &total[null ? k - NULL_REACH : k], *above = &total[null ? k + NULL_REACH : k];
    return (below->pressure / below->moduli + above->pressure / above->moduli) / 2;
}

/* One beat is always coherent with itself, so its coherence is that which its white noise implies. */
static void take_modulus(const zedc_transient *t, const sums *total, zedc_wavelet_group *group) {
    double pressure_noise = 0, flow_noise = 0;
    if (group->beats == 1) {
        pressure_noise = t->count * zedc_square(zedc_white_noise_sd(t->pressure, t->count));
        flow_noise = t->count * zedc_square(zedc_white_noise_sd(t->flow, t->count));
    }
    for (size_t k = 0; k < t->bins; k++) {
        const sums *s = &total[k];
        group->modulus[k] = modulus_at(total, t->bins, k);
        group->coherence[k] = zedc_clamp(
            zedc_norm(s->cross) / ((s->pressure + pressure_noise) * (s->flow + flow_noise)), 0, MOST_COHERENT);
    }
}

/* Coherence cannot show this: a smooth beat is coherent with itself however little it holds. The measure is the
 * flow at the heart rate, as for the harmonics. */
static void mark_weak(const zedc_transient *t, const sums *total, zedc_wavelet_group *group) {
    double least =
        zedc_square(ZEDC_WEAKEST_FLOW) * total[zedc_round_within(t->length / t->period, 1, t->bins - 1)].flow;
    for (size_t k = 0; k < t->bins; k++)
        group->weak[k] = !(total[k].flow > least);
}

/* The phase at any frequency depends on the modulus at all others, so noise must be kept out: incoherent bins are
 * bridged, and above twice the reported band the modulus is taken as level. */
static void clean_log_modulus(const zedc_wavelet_groups *groups, const zedc_wavelet_group *group, size_t bins,
                              double *out) {
    size_t top = zedc_min_size(2 * groups->reported_bins, bins), last = 0;
    out[0] = group->modulus[0] > 0 && isfinite(group->modulus[0]) ? log(group->modulus[0]) : NAN;
    for (size_t k = 1; k < top; k++) {
        if (!(group->coherence[k] >= groups->least_coherence && group->modulus[k] > 0 &&
              isfinite(group->modulus[k])))
            continue;
        out[k] = log(group->modulus[k]);
        out[last] = isnan(out[last]) ? out[k] : out[last];
        for (size_t j = last + 1; j < k; j++)
            out[j] = out[last] + (out[k] - out[last]) * (j - last) / (k - last);
        last = k;
    }
    out[0] = isnan(out[0]) ? 0 : out[0];
    size_t from = last / 2;
    double level = 0;
    for (size_t k = from; k <= last; k++)
        level += out[k] / (last - from + 1);
    for (size_t k = last + 1; k < bins; k++)
        out[k] = level;
}

/* A pole at the tail's decay, and a zero a little higher. */
static zedc_complex slow_factor(const zedc_transient *t, size_t k) {
    double pole = exp(-1 / (isnan(t->tau_s) ? t->period / log(2) : t->tau_s * t->rate_hz)),
           zero = exp(-10 / t->period);
    return zedc_over((zedc_complex){1 - zero * t->turns[k].re, -zero * t->turns[k].im},
                     (zedc_complex){1 - pole * t->turns[k].re, -pole * t->turns[k].im});
}

/* The cepstrum of a slow decay is longer than the transform, so that factor is taken out first, and its phase added
 * back. */
static void take_minimum_phase(zedc_transient *t, const double *log_modulus, double *phase) {
    for (size_t k = 0; k < t->bins; k++)
        phase[k] = log_modulus[k] - log(zedc_norm(slow_factor(t, k))) / 2;
    zedc_minimum_phase(t->plan, t->length, phase, t->work, phase);
    for (size_t k = 0; k < t->bins; k++)
        phase[k] += zedc_phase(slow_factor(t, k));
}

/* The cross-correlation of the slopes of predicted and measured pressure. That of the pressures themselves is too
 * broad to show a millisecond. */
static double correlation_at(const zedc_transient *t, const zedc_complex *products, size_t bins, double delay_s) {
    zedc_complex turn = {1, 0}, step = zedc_polar(1, -zedc_omega_of_bin(t, 1) * delay_s);
    double sum = 0;
    for (size_t k = 0; k < bins; k++, turn = zedc_times(turn, step))
        sum += zedc_times(products[k], turn).re;
    return sum;
}

static double residual_delay(zedc_transient *t, const sums *total, const zedc_wavelet_groups *groups,
                             const zedc_wavelet_group *group) {
    for (size_t k = 0; k < groups->reported_bins; k++) {
        double omega = zedc_omega_of_bin(t, k),
               weight = group->coherence[k] >= groups->least_coherence ? omega * omega * group->modulus[k] : 0;
        t->work[k] = zedc_times(total[k].cross, zedc_polar(isfinite(weight) ? weight : 0,
                                                           group->phase[k] - omega * t->input->further_lag_s));
    }
    double delay = 0, step = LONGEST_DELAY * t->period / t->rate_hz / 25,
           best = correlation_at(t, t->work, groups->reported_bins, 0);
    for (int i = -25; i <= 25; i++) {
        double here = correlation_at(t, t->work, groups->reported_bins, i * step);
        delay = here > best ? i * step : delay;
        best = fmax(best, here);
    }
    for (int round = 0; round < 3; round++, step /= 4)
        delay += step * zedc_vertex_offset(correlation_at(t, t->work, groups->reported_bins, delay - step),
                                           correlation_at(t, t->work, groups->reported_bins, delay),
                                           correlation_at(t, t->work, groups->reported_bins, delay + step));
    return delay;
}

zedc_status zedc_estimate_group(zedc_pool *pool, zedc_transient *t, zedc_wavelet_groups *groups, size_t index) {
    zedc_wavelet_group *group = &groups->groups[index];
    *group = (zedc_wavelet_group){0, zedc_doubles(pool, t->bins), zedc_doubles(pool, t->bins),
                                  zedc_doubles(pool, t->bins), zedc_take(pool, t->bins, sizeof(bool))};
    zedc_mark mark = pool->last;
    sums *total = zedc_take(pool, t->bins, sizeof *total);
    double *log_modulus = zedc_doubles(pool, t->bins);
    if (!group->modulus || !group->phase || !group->coherence || !group->weak || !total || !log_modulus)
        return ZEDC_OUT_OF_MEMORY;
    group->beats = add_beats(t, groups->count, index, total);
    take_modulus(t, total, group);
    mark_weak(t, total, group);
    clean_log_modulus(groups, group, t->bins, log_modulus);
    take_minimum_phase(t, log_modulus, group->phase);
    group->delay_s = residual_delay(t, total, groups, group);
    for (size_t k = 0; k < t->bins; k++) {
        group->beyond_bounds |= k < groups->reported_bins && group->coherence[k] >= groups->least_coherence &&
                                fabs(group->phase[k]) > ZEDC_PI / 2;
        group->phase[k] -= zedc_omega_of_bin(t, k) * group->delay_s;
        /* Above the reported band it serves only the prediction. */
        if (k >= groups->reported_bins || !isfinite(group->modulus[k]))
            group->modulus[k] = exp(log_modulus[k]);
    }
    zedc_release(pool, mark);
    return ZEDC_OK;
}

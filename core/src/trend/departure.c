#include "trend/departure.h"
#include "beats/cut.h"
#include "methods/recommended/echo_prior.h"
#include "signal/harmonics.h"
#include "signal/linear.h"
#include "signal/statistics.h"

#define HIGHEST_HARMONIC 20
#define SIZE ((size_t)2 * HIGHEST_HARMONIC)
#define FEWEST_HARMONICS 4
#define SAMPLED_BEATS 200
#define ECHO_SHARE 0.25 /* of the variance between arteries: one artery changes less */
#define LAG_SD_S 0.002  /* in a human: the lag is fixed, but not known exactly */
/* Of log Z. Beside the noise that is seen: a share of each harmonic, and one of the largest of flow. */
#define LEAST_ERROR 0.02
#define ERROR_OF_LARGEST 0.002
#define LARGEST_VARIANCE 0.1 /* beyond it, the logarithm follows the noise more than the signal */

typedef struct {
    zedc_complex pressure[HIGHEST_HARMONIC + 1], flow[HIGHEST_HARMONIC + 1];
} harmonics;

struct zedc_reference {
    const zedc_cut_recording *cut;
    double lag, *samples;
    zedc_harmonic_table table;
    zedc_observed observed;
    zedc_echoes echoes; /* with the lag's share */
    /* By harmonic. The noise is the mean square of Q - P/Z. */
    zedc_complex impedance[HIGHEST_HARMONIC + 1];
    double noise[HIGHEST_HARMONIC + 1];
};

/* Each beat is taken at its own length, so that its harmonics sample the impedance at their true frequencies. */
static bool take_harmonics(zedc_reference *r, const zedc_cycle *cycle, harmonics *beat) {
    double length = cycle->end - cycle->start;
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_FLOW; role++) {
        zedc_cut_beat(&r->cut->recording, &r->cut->cycles, cycle, role, length, r->table.length, r->samples);
        zedc_harmonics_of(&r->table, r->samples, role == ZEDC_ROLE_FLOW ? beat->flow : beat->pressure);
    }
    zedc_complex step = zedc_polar(1, -2 * ZEDC_PI * r->lag / length), turn = step;
    for (size_t k = 1; k < r->table.harmonics; k++, turn = zedc_times(turn, step))
        beat->flow[k] = zedc_times(beat->flow[k], turn);
    return isfinite(beat->pressure[0].re + beat->flow[0].re);
}

/* Z has the phase of the sum of P Q*, and the modulus of the RMS of P over that of Q. */
static void learn(zedc_reference *r, zedc_beat_range cycles) {
    double pressure_power[HIGHEST_HARMONIC + 1] = {0}, flow_power[HIGHEST_HARMONIC + 1] = {0}, beats = 0;
    zedc_complex cross[HIGHEST_HARMONIC + 1] = {{0, 0}};
    const zedc_cycle *items = r->cut->cycles.items;
    for (size_t b = cycles.first; b < cycles.end; b++) {
        harmonics beat;
        if (items[b].fault != ZEDC_SOUND || !take_harmonics(r, &items[b], &beat))
            continue;
        for (size_t k = 1; k < r->table.harmonics; k++) {
            pressure_power[k] += zedc_norm(beat.pressure[k]);
            flow_power[k] += zedc_norm(beat.flow[k]);
            cross[k] = zedc_plus(cross[k], zedc_times(beat.pressure[k], zedc_conjugate(beat.flow[k])));
        }
        beats++;
        b += (cycles.end - cycles.first) / SAMPLED_BEATS;
    }
    for (size_t k = 1; k < r->table.harmonics; k++) {
        double modulus = sqrt(pressure_power[k] / flow_power[k]);
        r->impedance[k] = zedc_polar(modulus, zedc_phase(cross[k]));
        r->noise[k] = 2 * fmax(flow_power[k] - zedc_modulus(cross[k]) / modulus, 0) / beats;
    }
}

static void expect_changes(zedc_reference *r) {
    const zedc_observed *o = &r->observed;
    size_t size = 2 * o->count;
    double lag[SIZE] = {0};
    zedc_expect_echoes(0, o, &r->echoes);
    for (size_t i = 0; i < o->count; i++)
        lag[2 * i + 1] = 2 * ZEDC_PI * o->hertz[i] * o->time_scale * LAG_SD_S;
    for (size_t row = 0; row < size; row++)
        for (size_t column = 0; column <= row; column++) {
            double *entry = &r->echoes.covariance[row * size + column];
            *entry = ECHO_SHARE * *entry + lag[row] * lag[column];
        }
}

zedc_reference *zedc_make_reference(zedc_pool *pool, const zedc_cut_recording *cut, zedc_beat_range cycles,
                                    const zedc_zc_fit *fit, double lag) {
    size_t length = zedc_round_within(cut->recording.rate_hz / fit->fundamental_hz, 2, cut->recording.count);
    size_t last = zedc_min_size(zedc_min_size(fit->last, HIGHEST_HARMONIC), (length - 1) / 2);
    zedc_reference *r = zedc_take(pool, 1, sizeof *r);
    if (!r || zedc_make_harmonic_table(pool, length, last + 1, &r->table) != ZEDC_OK)
        return NULL;
    r->cut = cut;
    r->lag = lag;
    r->samples = zedc_doubles(pool, length);
    if (!r->samples)
        return NULL;
    zedc_observed *o = &r->observed;
    o->time_scale = zedc_time_scale(fit->fundamental_hz);
    for (; o->count < fit->count && fit->harmonics[o->count] <= (double)last; o->count++) {
        o->harmonic[o->count] = fit->harmonics[o->count];
        o->hertz[o->count] = fit->harmonics[o->count] * fit->fundamental_hz;
    }
    learn(r, cycles);
    expect_changes(r);
    return r;
}

/* With C the covariance of all but the departure, d the log ratios, and h = 1 in their real parts and 0 in the
 * imaginary ones:  departure = h' C^-1 d / h' C^-1 h. */
double zedc_departure(zedc_reference *r, const zedc_cycle *cycle) {
    harmonics beat;
    if (!take_harmonics(r, cycle, &beat))
        return NAN;
    double ratios[SIZE], link[SIZE], covariance[SIZE * SIZE], variances[HIGHEST_HARMONIC];
    double least_noise = zedc_square(ERROR_OF_LARGEST * zedc_largest_harmonic(beat.flow, r->table.harmonics));
    size_t rows[SIZE], size = 0;
    for (size_t i = 0; i < r->observed.count; i++) {
        size_t k = (size_t)r->observed.harmonic[i];
        zedc_complex expected = zedc_over(beat.pressure[k], r->impedance[k]);
        /* Weights that followed one signal alone would favor the harmonics in which noise has raised it. */
        double power = sqrt(zedc_norm(expected) * zedc_norm(beat.flow[k]));
        double variance = (r->noise[k] + least_noise) / power / 2 + zedc_square(LEAST_ERROR);
        if (!(variance < LARGEST_VARIANCE))
            continue;
        zedc_complex ratio = zedc_over(expected, beat.flow[k]);
        variances[size / 2] = variance;
        for (size_t part = 0; part < 2; part++, size++) {
            rows[size] = 2 * i + part;
            link[size] = part == 0;
            ratios[size] = part == 0 ? log(zedc_modulus(ratio)) : zedc_phase(ratio);
        }
    }
    for (size_t row = 0; row < size; row++) {
        for (size_t column = 0; column <= row; column++)
            covariance[row * size + column] =
                r->echoes.covariance[rows[row] * 2 * r->observed.count + rows[column]];
        covariance[row * size + row] += variances[row / 2];
    }
    if (size / 2 < FEWEST_HARMONICS || !zedc_cholesky(covariance, size))
        return NAN;
    zedc_solve_lower(covariance, size, link);
    zedc_solve_lower(covariance, size, ratios);
    return zedc_dot(link, ratios, size) / zedc_dot(link, link, size);
}

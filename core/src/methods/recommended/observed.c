#include "methods/recommended/observed.h"
#include "signal/statistics.h"

#define HUMAN_PERIOD_S 0.8
#define HIGHEST_HZ 36 /* in a human */
#define FEWEST_TRIED 20
#define SIGNAL_TO_NOISE 2.5
#define LARGEST_SCATTER 0.5
#define WEAKEST_FLOW 1e-3 /* of the largest harmonic: a clean record is still rounded */
#define WEAKEST_PRESSURE 3e-4
#define LONGEST_SILENCE 3 /* after so many weak harmonics in a row, the phase cannot be followed */
#define LEVEL_HARMONICS 8

/* Takes each phase in the turn nearest to a running mean of those before it, which a poor harmonic hardly moves. */
static void unwrap(zedc_observed *o) {
    const double memory = 0.6, poor_variance = 0.2, error_of_largest = 0.01;
    double expected = 0;
    for (size_t i = 0; i < o->count; i++) {
        double step = remainder(o->log_z[2 * i + 1] - expected, 2 * ZEDC_PI);
        double variance = o->noise[i] + zedc_square(error_of_largest * o->weakness[i]);
        o->log_z[2 * i + 1] = expected + step;
        expected += step * memory / (1 + variance / poor_variance);
    }
}

/* Weakness counts pressure as well as flow. Weights that followed flow alone would favor the harmonics in which an
 * error has raised it, and so lower Zc. */
static void remove_level(zedc_observed *o) {
    double levels[LEVEL_HARMONICS];
    size_t count = zedc_min_size(o->count, LEVEL_HARMONICS);
    for (size_t i = 0; i < count; i++)
        levels[i] = o->log_z[2 * i];
    o->log_level = zedc_median(levels, count);
    for (size_t i = 0; i < o->count; i++) {
        o->log_z[2 * i] -= o->log_level;
        o->weakness[i] *= sqrt((1 + exp(-2 * o->log_z[2 * i])) / 2);
    }
}

double zedc_time_scale(double fundamental_hz) {
    return fmin(1, 1 / (fundamental_hz * HUMAN_PERIOD_S));
}

void zedc_observe(const zedc_spectrum *spectrum, const bool *excluded, double rough_lag_s, zedc_observed *o) {
    double fundamental = spectrum->fundamental_hz;
    *o = (zedc_observed){.fundamental_hz = fundamental,
                         .time_scale = zedc_time_scale(fundamental),
                         .pulsatility = zedc_modulus(spectrum->flow[1]) / fabs(spectrum->flow[0].re)};
    size_t last = zedc_round_within(HIGHEST_HZ / (o->time_scale * fundamental), FEWEST_TRIED, ZEDC_MOST_OBSERVED);
    double largest_flow = zedc_largest_harmonic(spectrum->flow, spectrum->count),
           largest_pressure = zedc_largest_harmonic(spectrum->pressure, spectrum->count);
    for (size_t k = 1, silence = 0; k <= last && k < spectrum->count && silence < LONGEST_SILENCE; k++) {
        if (excluded && excluded[k])
            continue;
        double hertz = k * fundamental;
        double pressure = zedc_modulus(spectrum->pressure[k]), flow = zedc_modulus(spectrum->flow[k]);
        double pressure_noise =
                   spectrum->pressure_floor * zedc_correction_gain(&spectrum->corrections.pressure, hertz),
               flow_noise = spectrum->flow_floor * zedc_correction_gain(&spectrum->corrections.flow, hertz);
        bool audible = pressure > fmax(SIGNAL_TO_NOISE * pressure_noise, WEAKEST_PRESSURE * largest_pressure) &&
                       flow > fmax(SIGNAL_TO_NOISE * flow_noise, WEAKEST_FLOW * largest_flow) &&
                       !(spectrum->scatter[k] > LARGEST_SCATTER);
        silence = audible ? 0 : silence + 1;
        if (!audible)
            continue;
        size_t i = o->count++;
        double white = zedc_square(pressure_noise / pressure) + zedc_square(flow_noise / flow);
        o->harmonic[i] = (double)k;
        o->hertz[i] = hertz;
        o->log_z[2 * i] = log(pressure / flow);
        o->log_z[2 * i + 1] =
            zedc_phase(zedc_over(spectrum->pressure[k], spectrum->flow[k])) + 2 * ZEDC_PI * hertz * rough_lag_s;
        o->noise[i] = fmax(white, zedc_square(spectrum->scatter[k])) / 2;
        o->weakness[i] = largest_flow / flow;
    }
    remove_level(o);
    unwrap(o);
}

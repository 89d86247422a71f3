#include "signal/harmonics.h"
#include "signal/statistics.h"

zedc_status zedc_make_harmonic_table(zedc_pool *pool, size_t length, size_t harmonics, zedc_harmonic_table *table) {
    if (length == 0)
        return ZEDC_TOO_FEW_SAMPLES;
    size_t half = length / 2 + 1;
    *table = (zedc_harmonic_table){length,
                                   harmonics,
                                   zedc_doubles(pool, half * harmonics),
                                   zedc_doubles(pool, half * harmonics),
                                   zedc_doubles(pool, half),
                                   zedc_doubles(pool, half)};
    zedc_complex *turns = zedc_take(pool, length, sizeof *turns);
    if (!table->cosines || !table->sines || !table->even || !table->odd || !turns)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < length; i++)
        turns[i] = zedc_polar(1, 2 * ZEDC_PI * i / length);
    for (size_t k = 0; k < harmonics; k++)
        for (size_t i = 0, turn = 0; i < half; i++, turn = (turn + k) % length) {
            table->cosines[k * half + i] = turns[turn].re;
            table->sines[k * half + i] = turns[turn].im;
        }
    return ZEDC_OK;
}

void zedc_harmonics_of(zedc_harmonic_table *table, const double *x, zedc_complex *out) {
    size_t length = table->length, half = length / 2 + 1;
    /* Folding the beat about its start halves the work. */
    for (size_t i = 0; i < half; i++) {
        double mirrored = i > 0 && 2 * i < length ? x[length - i] : 0;
        table->even[i] = x[i] + mirrored;
        table->odd[i] = mirrored - x[i];
    }
    for (size_t k = 0; k < table->harmonics; k++)
        out[k] = zedc_scaled((zedc_complex){zedc_dot(table->cosines + k * half, table->even, half),
                                            zedc_dot(table->sines + k * half, table->odd, half)},
                             (k > 0 ? 2.0 : 1.0) / length);
}

zedc_complex zedc_amplitude_at(const double *x, size_t count, double frequency) {
    zedc_complex sum = {0, 0}, turn = {1, 0}, step = zedc_polar(1, -2 * ZEDC_PI * frequency);
    for (size_t i = 0; i < count; i++) {
        /* Starting afresh now and then keeps rounding from adding up. */
        turn = i % 1024 == 0 ? zedc_polar(1, -2 * ZEDC_PI * fmod(frequency * i, 1)) : zedc_times(turn, step);
        sum = zedc_plus(sum, zedc_scaled(turn, x[i]));
    }
    return zedc_scaled(sum, (frequency != 0 ? 2.0 : 1.0) / count);
}

#include "check.h"
#include "signal/fft.h"
#include "signal/filters.h"
#include "signal/harmonics.h"
#include "signal/linear.h"
#include "signal/statistics.h"

static zedc_complex by_definition(const double *x, size_t length, size_t k) {
    zedc_complex sum = {0, 0};
    for (size_t i = 0; i < length; i++)
        sum = zedc_plus(sum, zedc_polar(x[i], -2 * ZEDC_PI * (double)(k * i % length) / length));
    return sum;
}

static void transforms_match_the_definition(size_t length) {
    static double x[4001];
    zedc_pool pool = {0};
    uint64_t seed = length;
    for (size_t i = 0; i < length; i++)
        x[i] = uniform(&seed) - 0.5;
    zedc_fft *plan = zedc_fft_plan(&pool, length);
    zedc_complex *bins = zedc_fft_of(&pool, plan, x), harmonics[3];
    zedc_harmonic_table table;
    CHECK(zedc_make_harmonic_table(&pool, length, 3, &table) == ZEDC_OK);
    zedc_harmonics_of(&table, x, harmonics);
    for (size_t k = 0; k < length; k += 1 + k / 8) {
        zedc_complex exact = by_definition(x, length, k),
                     amplitude = zedc_scaled(exact, (k > 0 ? 2.0 : 1.0) / length);
        CHECK_NEAR(zedc_modulus(zedc_minus(bins[k], exact)), 0, 1e-11);
        CHECK_NEAR(zedc_modulus(zedc_minus(zedc_amplitude_at(x, length, (double)k / length), amplitude)), 0, 1e-11);
        if (k < 3)
            CHECK_NEAR(zedc_modulus(zedc_minus(harmonics[k], amplitude)), 0, 1e-12);
    }
    zedc_fft_inverse(plan, bins);
    for (size_t i = 0; i < length; i++)
        CHECK_NEAR(bins[i].re, x[i], 1e-12);
    CHECK(!zedc_fft_plan(&pool, 0) && !zedc_fft_plan(&pool, ZEDC_FFT_MAX_LENGTH + 1));
    zedc_release(&pool, NULL);
}

static void a_sine_is_delayed_by_a_fraction_of_a_sample(void) {
    double x[37];
    zedc_pool pool = {0};
    for (int i = 0; i < 37; i++)
        x[i] = sin(2 * ZEDC_PI * 3 * i / 37);
    CHECK(zedc_delay_periodic(&pool, x, 37, 1.3) == ZEDC_OK);
    for (int i = 0; i < 37; i++)
        CHECK_NEAR(x[i], sin(2 * ZEDC_PI * 3 * (i - 1.3) / 37), 1e-12);
}

static void slopes_are_exact_for_a_cubic(void) {
    double x[101];
    for (int i = 0; i <= 100; i++)
        x[i] = 2 + 0.5 * i - 0.03 * i * i + 0.001 * i * i * i;
    for (size_t reach = 2; reach < 40; reach += 5)
        CHECK_NEAR(zedc_periodic_slope(x, 101, 50, reach), 0.5 - 3 + 7.5, 1e-9);
    /* Savitzky and Golay's five-point weights are (1, -8, 0, 8, -1) / 12. */
    CHECK_NEAR(zedc_slope_noise_gain(2), sqrt(130) / 12, 1e-12);
}

static void statistics_match_hand_calculation(void) {
    double x[] = {9, 2, 4, 4, 5, 7, 4, 5}, matrix[] = {4, 2, 2, 3}, b[] = {8, 8};
    CHECK_NEAR(zedc_sd(x, 8), sqrt(32.0 / 7), 1e-12);
    CHECK_NEAR(zedc_median(x, 8), 4.5, 0);
    CHECK_NEAR(zedc_quantile(x, 8, 0.75), 5.5, 0);
    CHECK(zedc_cholesky(matrix, 2));
    zedc_solve_factored(matrix, 2, b);
    CHECK_NEAR(b[0], 1, 1e-12);
    CHECK_NEAR(b[1], 2, 1e-12);
}

int main(void) {
    static const size_t lengths[] = {1, 2, 3, 7, 64, 99, 166, 800, 1023, 4001};
    for (size_t i = 0; i < ZEDC_COUNT(lengths); i++)
        transforms_match_the_definition(lengths[i]);
    a_sine_is_delayed_by_a_fraction_of_a_sample();
    slopes_are_exact_for_a_cubic();
    statistics_match_hand_calculation();
    return failures != 0;
}

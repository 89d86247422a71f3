#include "signal/random.h"
#include "signal/statistics.h"

/* SplitMix64 (Steele, Lea and Flood 2014). */
static uint64_t next(zedc_random *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

zedc_random zedc_seed(uint64_t seed, uint64_t stream) {
    zedc_random random = {seed << 8 | stream};
    return (zedc_random){next(&random)};
}

double zedc_uniform(zedc_random *random, double low, double high) {
    return low + (high - low) * ((double)(next(random) >> 12) + 0.5) / 4503599627370496.0;
}

double zedc_normal(zedc_random *random) {
    double radius = sqrt(-2 * log(zedc_uniform(random, 0, 1)));
    return radius * cos(zedc_uniform(random, 0, 2 * ZEDC_PI));
}

void zedc_add_noise(zedc_random *random, double *x, size_t count, double decibels) {
    zedc_tally tally = {0};
    for (size_t i = 0; i < count; i++)
        if (!isnan(x[i]))
            zedc_tally_add(&tally, x[i]);
    double sd = zedc_tally_sd(&tally) * pow(10, -decibels / 20);
    for (size_t i = 0; i < count; i++)
        x[i] += sd * zedc_normal(random);
}

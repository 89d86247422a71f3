/* A first guess at the heart rate, from the strongest line in the spectrum. */
#include "beats/pulses.h"
#include "signal/fft.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define WORKING_RATE_HZ 100
#define SEGMENT 1024
#define MOST_SEGMENTS 15

/* A few codes for a lost sample, such as -32768, would outweigh every beat. */
static void limit_spikes(double *x, size_t count) {
    double present[SEGMENT];
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(x[i]))
            present[found++] = x[i];
    double low = zedc_quantile(present, found, 0.04), high = zedc_quantile(present, found, 0.96), room = high - low;
    for (size_t i = 0; i < count && room > 0; i++)
        x[i] = isnan(x[i]) ? x[i] : zedc_clamp(x[i], low - room, high + room);
}

/* Without its trend and tapered; gaps become zeros. False when too little of it is left. */
static bool load_segment(double *x, size_t count, zedc_complex *bins) {
    zedc_regression trend = {0};
    limit_spikes(x, count);
    for (size_t i = 0; i < count; i++)
        if (!isnan(x[i]))
            zedc_regression_add(&trend, (double)i, x[i]);
    double slope = zedc_regression_slope(&trend), intercept = zedc_regression_intercept(&trend);
    for (size_t i = 0; i < SEGMENT; i++) {
        bool present = i < count && !isnan(x[i]);
        bins[i] =
            (zedc_complex){present ? (x[i] - intercept - slope * i) * sin(ZEDC_PI * (i + 0.5) / count) : 0, 0};
    }
    return trend.x.count > 0.3 * count && trend.y.squares > 0;
}

/* The bin whose neighborhood has most power above the noise. Weighting by frequency lets the pulse win over a
 * larger, slower breath. */
static size_t strongest_line(const zedc_complex *bins, size_t lowest, size_t highest) {
    double power[SEGMENT / 2];
    for (size_t k = 0; k < SEGMENT / 2; k++)
        power[k] = zedc_norm(bins[k]);
    double noise = 2.2 * zedc_median(power, SEGMENT / 2), best = 0;
    size_t line = 0;
    for (size_t k = lowest; k <= highest; k++) {
        double score = 0, reach = 1 + 0.12 * k;
        for (size_t j = (size_t)ceil(fmax(k - reach, 1)); j <= k + reach && j < SEGMENT / 2; j++)
            score += (zedc_norm(bins[j]) - noise) * j * (1 - 0.3 * fabs((double)j - k) / reach);
        line = score > best ? k : line;
        best = fmax(best, score);
    }
    return line;
}

zedc_status zedc_rough_period(zedc_pool *pool, const double *x, size_t count, double rate_hz, double *period) {
    zedc_mark mark = pool->last;
    size_t factor = zedc_round_within(floor(fmin(rate_hz / WORKING_RATE_HZ, count / 16.0)), 1, count);
    size_t length = zedc_min_size(count / factor, SEGMENT),
           segments = zedc_min_size(2 * (count / factor) / length - 1, MOST_SEGMENTS);
    zedc_fft *plan = zedc_fft_plan(pool, SEGMENT);
    zedc_complex *bins = zedc_take(pool, SEGMENT, sizeof *bins);
    double *slow = zedc_doubles(pool, SEGMENT), votes[MOST_SEGMENTS];
    if (!plan || !bins || !slow)
        return ZEDC_OUT_OF_MEMORY;
    double bin_hz = rate_hz / factor / SEGMENT;
    size_t lowest = zedc_round_within(fmax(ZEDC_SLOWEST_HZ, 0.9 * rate_hz / count) / bin_hz, 1, SEGMENT / 2 - 1),
           voters = 0;
    for (size_t s = 0; s < segments; s++) {
        size_t first = segments > 1 ? (size_t)((uint64_t)(count - length * factor) * s / (segments - 1)) : 0;
        zedc_decimate(x + first, length * factor, factor, slow);
        if (!load_segment(slow, length, bins))
            continue;
        zedc_fft_forward(plan, bins);
        size_t line =
            strongest_line(bins, lowest, zedc_round_within(ZEDC_FASTEST_HZ / bin_hz, lowest, SEGMENT / 2 - 1));
        if (line > 0)
            votes[voters++] = (double)SEGMENT * factor / line;
    }
    *period = fmin(voters > 0 ? zedc_median(votes, voters) : rate_hz, (double)count);
    zedc_release(pool, mark);
    return ZEDC_OK;
}

#include "beats/contour.h"
#include "signal/statistics.h"

#define BINS 80
#define SAMPLED_PERIODS 21
#define SMALLEST_WAVE 0.03
/* The main wave rises from the lowest point, unless that is a deep notch: then another starts about as low and is
 * larger, or is far larger. */
#define ABOUT_AS_LOW 0.2
#define FAR_LARGER 1.5
#define DEEPEST_NOTCH 0.3 /* below the foot */
#define FOOT_LEVEL 0.1    /* of a wave's rise */

#define BALLOON_FASTEST_S 0.4
#define BALLOON_SLOWEST_S 1.5
#define BALLOON_LEAST_PULSE 10 /* mmHg: below it, the form may be that of noise on a dead line */
#define INFLATES_FROM 0.25
#define INFLATION_RISE 0.2
#define INFLATION_HEIGHT 0.92 /* of the systolic peak: no dicrotic wave is as high */
#define DEFLATION_FALL 0.55

/* From 0 to 1. Returns the pulse, which is NaN where no period is whole. */
static double take_median_period(const double *x, size_t count, const zedc_pulses *marks, size_t first,
                                 size_t stride, double *period) {
    double bins[BINS][SAMPLED_PERIODS], width = marks->period / BINS;
    size_t taken = 0, length = zedc_round_within(width, 1, count);
    stride *= marks->count / (stride * SAMPLED_PERIODS) + 1;
    for (size_t p = first; p < marks->count && taken < SAMPLED_PERIODS; p += stride) {
        if (marks->feet[p] < 0 || marks->feet[p] + marks->period + 2 > count)
            continue;
        for (size_t bin = 0; bin < BINS; bin++)
            period[bin] = zedc_mean(x + (size_t)(marks->feet[p] + bin * width), length);
        double mean = zedc_mean(period, BINS);
        for (size_t bin = 0; bin < BINS; bin++)
            bins[bin][taken] = period[bin] - mean;
        taken += !isnan(mean);
    }
    double medians[BINS];
    for (size_t bin = 0; bin < BINS; bin++)
        medians[bin] = zedc_median(bins[bin], taken);
    for (size_t bin = 0; bin < BINS; bin++)
        period[bin] = (medians[(bin + BINS - 1) % BINS] + 2 * medians[bin] + medians[(bin + 1) % BINS]) / 4;
    double lowest = period[zedc_argmin(period, BINS)], pulse = zedc_range(period, BINS);
    for (size_t bin = 0; bin < BINS; bin++)
        period[bin] = (period[bin] - lowest) / pulse;
    return pulse;
}

/* `x` runs once round the period from a trough. Feet are counted from there. */
static size_t list_waves(const double *x, zedc_wave *waves) {
    size_t found = 0, trough = 0, peak = 0;
    for (size_t i = 1; i <= BINS && found < ZEDC_MOST_WAVES; i++) {
        double rise = x[peak] - x[trough];
        if (rise > SMALLEST_WAVE && (x[i] < x[peak] - SMALLEST_WAVE || i == BINS)) {
            size_t foot = peak;
            while (x[foot] > x[trough] + FOOT_LEVEL * rise)
                foot--;
            waves[found++] = (zedc_wave){(double)foot / BINS, rise, x[peak]};
            trough = peak = i;
        }
        trough = x[i] < x[trough] ? i : trough;
        peak = trough == i || x[i] > x[peak] ? i : peak;
    }
    return found;
}

static void turn(const double *period, size_t start, double *out) {
    for (size_t i = 0; i <= BINS; i++)
        out[i] = period[(start + i) % BINS];
}

/* A very weak ejection only holds up the fall. The course that it departs from is the fall's median slope. */
static zedc_wave find_shoulder(const double *x, size_t from) {
    double slopes[BINS];
    size_t end = BINS * 7 / 10, lowest = from;
    zedc_wave shoulder = {0};
    if (from >= end)
        return shoulder;
    for (size_t i = from; i < end; i++)
        slopes[i - from] = x[i + 1] - x[i];
    double slope = fmin(zedc_median(slopes, end - from), 0);
    for (size_t i = from; i <= end; i++) {
        double rise = x[i] - x[lowest] - slope * (double)(i - lowest);
        lowest = rise < 0 ? i : lowest;
        if (rise > shoulder.rise && lowest > from)
            shoulder = (zedc_wave){(double)lowest / BINS, rise, x[i]};
    }
    return shoulder;
}

zedc_contour zedc_contour_of(const double *x, size_t count, const zedc_pulses *marks, size_t first, size_t stride,
                             double shoulder_from) {
    double period[BINS], turned[BINS + 1];
    zedc_contour contour = {.pulse = take_median_period(x, count, marks, first, stride, period)};
    if (!(contour.pulse > 0))
        return contour;
    size_t start = zedc_argmin(period, BINS), main = 0;
    turn(period, start, turned);
    zedc_wave waves[ZEDC_MOST_WAVES];
    contour.count = list_waves(turned, waves);
    if (contour.count == 0)
        return contour;
    for (size_t w = 1; w < contour.count; w++) {
        double trough = waves[w].height - waves[w].rise;
        if (trough < DEEPEST_NOTCH && waves[w].rise > (trough < ABOUT_AS_LOW ? 1 : FAR_LARGER) * waves[main].rise)
            main = w;
    }
    for (size_t w = 0; w < contour.count; w++) {
        contour.waves[w] = waves[(main + w) % contour.count];
        contour.waves[w].foot = fmod(contour.waves[w].foot - waves[main].foot + 1, 1);
    }
    start += (size_t)lround(waves[main].foot * BINS);
    turn(period, start, turned);
    const double *late = turned + BINS * 7 / 10;
    contour.foot = remainder((start + 0.5) / BINS, 1);
    contour.late_fall = late[zedc_argmax(late, BINS * 3 / 10)] - (waves[main].height - waves[main].rise);
    contour.shoulder = find_shoulder(turned, zedc_round_within(shoulder_from * BINS, 0, BINS));
    return contour;
}

bool zedc_shows_balloon(const zedc_contour *contour, double period_s) {
    if (!(contour->pulse > BALLOON_LEAST_PULSE) || period_s < BALLOON_FASTEST_S || period_s > BALLOON_SLOWEST_S ||
        contour->late_fall < DEFLATION_FALL)
        return false;
    for (const zedc_wave *wave = contour->waves + 1; wave < contour->waves + contour->count; wave++)
        if (wave->foot > INFLATES_FROM && wave->rise > INFLATION_RISE &&
            wave->height > INFLATION_HEIGHT * contour->waves[0].height)
            return true;
    return false;
}

#include "beats/witnesses.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define LATEST 0.02 /* of the beat, after the foot */
#define STEADY_SHARE 0.7

/* How far the ECG stands above its surroundings a QRS half-width away: large at the R wave alone. */
static double sharpness(const double *ecg, size_t at, size_t reach) {
    size_t near = reach / 3;
    return (ecg[at - near] + ecg[at] + ecg[at + near]) / 3 - (ecg[at - reach] + ecg[at + reach]) / 2;
}

/* The place of the sharpest wave of this sign before a foot, or NaN; and its height. */
static double sharpest(const double *ecg, size_t count, double foot, double period, double sign, double *height) {
    size_t reach = zedc_round_within(period / 30, 1, count), best = 0;
    double from = fmax(foot - ZEDC_EARLIEST_R_WAVE * period, reach + 1.0),
           to = fmin(foot + LATEST * period, count - reach - 2.0);
    *height = 0;
    for (size_t i = (size_t)from; i <= to; i++)
        if (sign * sharpness(ecg, i, reach) > *height) {
            *height = sign * sharpness(ecg, i, reach);
            best = i;
        }
    if (best == 0)
        return NAN;
    return best +
           zedc_vertex_offset(sharpness(ecg, best - 1, reach), sign * *height, sharpness(ecg, best + 1, reach));
}

zedc_status zedc_move_to_r_waves(zedc_pool *scratch, const double *ecg, size_t count, zedc_pulses *pulses,
                                 bool *moved) {
    double *delays = zedc_doubles(scratch, 2 * pulses->count), *work = zedc_doubles(scratch, pulses->count),
           heights[2];
    if (!delays || !work)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t down = 0; down < 2; down++) {
        for (size_t p = 0; p < pulses->count; p++)
            delays[down * pulses->count + p] =
                pulses->feet[p] - sharpest(ecg, count, pulses->feet[p], pulses->period, down ? -1 : 1, &work[p]);
        heights[down] = zedc_median(work, pulses->count);
    }
    delays += heights[1] > heights[0] ? pulses->count : 0;
    size_t found = 0, steady = 0;
    for (size_t p = 0; p < pulses->count; p++)
        if (!isnan(delays[p]))
            work[found++] = delays[p];
    double usual = zedc_median(work, found), tolerance = 0.025 * pulses->period + 0.5;
    for (size_t p = 0; p < pulses->count; p++)
        steady += fabs(delays[p] - usual) < tolerance;
    *moved = steady >= STEADY_SHARE * pulses->count && steady > 0;
    for (size_t p = 0; p < pulses->count && *moved; p++)
        pulses->feet[p] -= fabs(delays[p] - usual) < tolerance ? delays[p] : usual;
    return ZEDC_OK;
}

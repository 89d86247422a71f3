#include "beats/peaks.h"
#include "signal/filters.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define GOLDEN_SECTION 0.6180339887498949

zedc_status zedc_coarsen(zedc_pool *pool, const double *x, size_t count, double samples, zedc_coarse *coarse) {
    size_t factor = zedc_round_within(floor(samples), 1, count);
    *coarse = (zedc_coarse){zedc_doubles(pool, count / factor), count / factor, factor};
    if (!coarse->x)
        return ZEDC_OUT_OF_MEMORY;
    zedc_decimate(x, count, factor, coarse->x);
    return ZEDC_OK;
}

void zedc_smooth(zedc_coarse *coarse) {
    double *x = coarse->x, before = x[0];
    for (size_t i = 1; i + 1 < coarse->count; i++) {
        double here = x[i];
        x[i] = (before + here + x[i + 1]) * (1.0 / 3);
        before = here;
    }
}

zedc_status zedc_take_steps(zedc_pool *pool, zedc_coarse *coarse, size_t width) {
    double *steps = zedc_doubles(pool, coarse->count);
    if (!steps)
        return ZEDC_OUT_OF_MEMORY;
    zedc_step_response(coarse->x, coarse->count, width, steps);
    coarse->x = steps;
    return ZEDC_OK;
}

double *zedc_usual_heights(zedc_pool *pool, const double *x, size_t count, size_t block) {
    size_t blocks = (count - 1) / block + 1;
    double *highest = zedc_doubles(pool, blocks), *usual = zedc_doubles(pool, blocks);
    if (!highest || !usual)
        return NULL;
    for (size_t b = 0; b < blocks; b++)
        for (size_t i = b * block, end = zedc_min_size(i + block, count); i < end; i++)
            highest[b] = x[i] > highest[b] ? x[i] : highest[b];
    for (size_t b = 0; b < blocks; b++)
        usual[b] = blocks > 2 ? zedc_local_median(highest, blocks, b, 3) : highest[zedc_argmax(highest, blocks)];
    /* In a flat stretch the usual height must not sink to the noise. */
    double least = 0.2 * zedc_quantile(highest, blocks, 0.75);
    for (size_t b = 0; b < blocks; b++)
        usual[b] = fmax(usual[b], least);
    return usual;
}

zedc_status zedc_pick_peaks(zedc_pool *pool, const double *x, size_t count, zedc_peak_rule rule,
                            zedc_pulses *peaks) {
    size_t block = zedc_round_within(1.5 * rule.period, 1, count), found = 0, last = 0;
    double *usual = zedc_usual_heights(pool, x, count, block),
           *places = zedc_doubles(pool, (size_t)(count / fmax(rule.refractory, 1)) + 2);
    if (!usual || !places)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t b = 0; b * block < count; b++) {
        double least = rule.least * usual[b];
        for (size_t i = zedc_max_size(b * block, 1), end = zedc_min_size((b + 1) * block, count - 1); i < end;
             i++) {
            if (!(x[i] > least && x[i] > x[i - 1] && x[i] >= x[i + 1]))
                continue;
            bool apart = found == 0 || i - last > rule.refractory;
            found += apart;
            last = apart || x[i] > x[last] ? i : last;
            places[found - 1] = (double)last;
        }
    }
    *peaks = (zedc_pulses){places, found, rule.period};
    return ZEDC_OK;
}

zedc_status zedc_refine_peaks(zedc_pool *pool, const zedc_coarse *coarse, zedc_pulses *peaks) {
    for (size_t p = 0; p < peaks->count; p++) {
        const double *top = coarse->x + (size_t)peaks->feet[p];
        double offset = zedc_vertex_offset(top[-1], top[0], top[1]);
        peaks->feet[p] = zedc_fine_place(coarse, peaks->feet[p] + (isnan(offset) ? 0 : offset));
    }
    peaks->period *= coarse->factor;
    return zedc_measure_period(pool, peaks);
}

zedc_status zedc_measure_period(zedc_pool *pool, zedc_pulses *pulses) {
    if (pulses->count < 2)
        return ZEDC_OK;
    double *intervals = zedc_doubles(pool, pulses->count - 1);
    if (!intervals)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t p = 0; p + 1 < pulses->count; p++)
        intervals[p] = pulses->feet[p + 1] - pulses->feet[p];
    pulses->period = zedc_median(intervals, pulses->count - 1);
    return ZEDC_OK;
}

size_t zedc_sample_values(const double *x, size_t count, double *values) {
    size_t found = 0;
    for (size_t i = 0; i < zedc_min_size(count, ZEDC_MOST_SAMPLED); i++) {
        double turns = i * GOLDEN_SECTION;
        values[found] = x[count > ZEDC_MOST_SAMPLED ? (size_t)((turns - floor(turns)) * count) : i];
        found += !isnan(values[found]);
    }
    return found;
}

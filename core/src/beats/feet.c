/* A tangent on a single beat follows the noise. So each upstroke is timed where it passes a third of its height,
 * and the foot's distance from that point is measured once, by intersecting tangents on the mean upstroke. */
#include "beats/pulses.h"
#include "beats/repeats.h"
#include "beats/upstroke.h"
#include "signal/filters.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define TIMED_HEIGHT 0.35
#define AVERAGED_BEATS 64
#define LEAD_IN 0.4 /* of the mean beat, before the timed point */

/* `slice` and `smooth` take 8 * width + 1 samples. */
static double time_upstroke(const double *x, size_t count, double middle, size_t width, double *slice,
                            double *smooth) {
    size_t length = 8 * width + 1, reach = width / 5, near = zedc_max_size(width / 2, 1);
    double first = round(middle) - 4.0 * width, sum = 0;
    for (size_t i = 0; i < length; i++) {
        slice[i] = x[(size_t)zedc_clamp(first + i, 0, count - 1.0)];
        sum += slice[i];
    }
    if (isnan(sum))
        return middle;
    zedc_step_response(slice, length, width, smooth);
    size_t centre = 4 * width - near + zedc_argmax(smooth + 4 * width - near, 2 * near + 1);
    size_t from = centre - 2 * width, to = centre + width + width / 2;
    sum = zedc_mean(slice + from - reach, 2 * reach + 1) * (2.0 * reach + 1);
    for (size_t i = from; i <= to; i++) {
        smooth[i] = sum;
        sum += slice[i + reach + 1] - slice[i - reach];
    }
    size_t low = from + zedc_argmin(smooth + from, centre - from + 1),
           high = centre + zedc_argmax(smooth + centre, to - centre + 1);
    double level = smooth[low] + TIMED_HEIGHT * (smooth[high] - smooth[low]);
    for (size_t i = high; i > low; i--)
        if (smooth[i - 1] < level && smooth[i] >= level)
            return first + i - (smooth[i] - level) / (smooth[i] - smooth[i - 1]);
    return middle;
}

static bool first_is_cut(const zedc_pulses *pulses) {
    return pulses->feet[0] < 0.1 * pulses->period;
}

static bool last_is_cut(const zedc_pulses *pulses, size_t count) {
    return pulses->feet[pulses->count - 1] > count - 0.15 * pulses->period;
}

/* An upstroke that an end of the recording cuts has no known height. It is timed against its neighbor instead. */
static void retime_cut_upstrokes(const double *x, size_t count, zedc_pulses *pulses) {
    double *feet = pulses->feet, period = pulses->period;
    size_t last = pulses->count - 1, length = zedc_round_within(0.2 * period, 1, count);
    if (last == 0 || length < 4)
        return;
    if (first_is_cut(pulses))
        feet[0] = feet[1] - zedc_repeat_of(x, count, 0, length, feet[1] - feet[0], 0.15 * period);
    if (last_is_cut(pulses, count))
        feet[last] = feet[last - 1] -
                     zedc_repeat_of(x, count, count - length, length, feet[last - 1] - feet[last], 0.15 * period);
}

/* The foot's place relative to the timed points. `sum` and `beat` take `length` samples, and `sum` starts zeroed.
 */
static double foot_offset(const double *x, size_t count, const zedc_pulses *pulses, size_t length, double *sum,
                          double *beat) {
    double lead_in = round(LEAD_IN * length);
    /* The first and last upstrokes may be cut by the ends. Of two, one must stay. */
    bool many = pulses->count > 2, two = pulses->count == 2;
    size_t first = many || (two && first_is_cut(pulses)),
           skip = many || (two && !first && last_is_cut(pulses, count));
    for (size_t p = first; p + skip < pulses->count; p += pulses->count / AVERAGED_BEATS + 1) {
        for (size_t i = 0; i < length; i++)
            beat[i] = zedc_sample_at(x, count, pulses->feet[p] - lead_in + i);
        double mean = zedc_mean(beat, length), sd = zedc_sd(beat, length);
        for (size_t i = 0; i < length && sd > 0; i++)
            sum[i] += (beat[i] - mean) / sd; /* so that one flush does not outweigh all beats */
    }
    zedc_upstroke upstroke;
    double offset = zedc_find_upstroke(sum, length, &upstroke) ? upstroke.foot - lead_in : NAN;
    return fabs(offset) < 0.25 * length ? offset : -0.04 * length;
}

zedc_status zedc_locate_feet(zedc_pool *pool, const double *x, size_t count, zedc_pulses *pulses) {
    if (pulses->count == 0)
        return ZEDC_OK;
    zedc_mark mark = pool->last;
    size_t length = zedc_round_within(pulses->period, 4, count),
           width = zedc_round_within(pulses->period / 10, 1, count);
    double *first = zedc_doubles(pool, 8 * width + 1), *second = zedc_doubles(pool, 8 * width + 1);
    double *sum = zedc_doubles(pool, length), *beat = zedc_doubles(pool, length);
    if (!first || !second || !sum || !beat)
        return ZEDC_OUT_OF_MEMORY;
    size_t kept = 0;
    for (size_t p = 0; p < pulses->count; p++) {
        double place = time_upstroke(x, count, pulses->feet[p], width, first, second);
        if (kept == 0 || place > pulses->feet[kept - 1] + fmax(1, 0.1 * pulses->period))
            pulses->feet[kept++] = place;
    }
    pulses->count = kept;
    retime_cut_upstrokes(x, count, pulses);
    double offset = foot_offset(x, count, pulses, length, sum, beat);
    for (size_t p = 0; p < pulses->count; p++)
        pulses->feet[p] += offset;
    zedc_release(pool, mark);
    return ZEDC_OK;
}

#include "beats/breaths.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define SHORTEST_BREATH 1.5 /* beats */
#define STRETCH_BEATS 16    /* long enough to hold a breath */

/* The usual lowest and highest values. Quantiles would miss a brief trigger pulse, and extremes would follow a
 * cough. */
static bool usual_range(zedc_pool *pool, const double *x, size_t count, size_t stretch, double *low, double *high) {
    size_t stretches = zedc_max_size(count / stretch, 1), length = count / stretches, found = 0;
    double *lows = zedc_doubles(pool, stretches), *highs = zedc_doubles(pool, stretches);
    for (size_t s = 0; lows && highs && s < stretches; s++) {
        const double *part = x + s * length;
        lows[found] = part[zedc_argmin(part, length)];
        highs[found] = part[zedc_argmax(part, length)];
        found += highs[found] > lows[found];
    }
    *low = zedc_median(lows, found);
    *high = zedc_median(highs, found);
    return found > 0;
}

zedc_status zedc_find_breaths(zedc_pool *pool, const double *airway, size_t count, double beat_period,
                              zedc_breaths *breaths) {
    size_t factor = zedc_round_within(beat_period / 20, 1, count), length = count / factor;
    double period = beat_period / factor, low = 0, high = 0;
    double *x = zedc_doubles(pool, length);
    *breaths = (zedc_breaths){zedc_doubles(pool, (size_t)(length / (SHORTEST_BREATH * period)) + 2), 0};
    if (!x || !breaths->starts)
        return ZEDC_OUT_OF_MEMORY;
    zedc_decimate(airway, count, factor, x);
    if (!usual_range(pool, x, length, zedc_round_within(STRETCH_BEATS * period, 1, length), &low, &high))
        return pool->exhausted ? ZEDC_OUT_OF_MEMORY : ZEDC_OK;
    double resting = low + 0.2 * (high - low), rising = low + 0.4 * (high - low), last = -INFINITY;
    size_t rest = 0;
    bool armed = false;
    for (size_t i = 0; i < length; i++) {
        if (x[i] < resting) {
            rest = i;
            armed = true;
        } else if (armed && x[i] > rising) {
            armed = false;
            if (rest - last > SHORTEST_BREATH * period)
                breaths->starts[breaths->count++] = (last = (double)rest) * factor + factor / 2.0;
        }
    }
    return ZEDC_OK;
}

double zedc_breath_rate(const zedc_breaths *breaths, double rate_hz) {
    double lengths[255];
    size_t count = 0;
    for (size_t b = 1; b < breaths->count; b += (breaths->count - 1) / ZEDC_COUNT(lengths) + 1)
        lengths[count++] = breaths->starts[b] - breaths->starts[b - 1];
    double usual = zedc_median(lengths, count),
           spread = zedc_quantile(lengths, count, 0.75) - zedc_quantile(lengths, count, 0.25);
    return spread < 0.5 * usual ? 60 * rate_hz / usual : NAN;
}

double zedc_place_in_breath(const zedc_breaths *breaths, double sample) {
    if (breaths->count < 2 || sample < breaths->starts[0] || sample >= breaths->starts[breaths->count - 1])
        return NAN;
    size_t low = 0, high = breaths->count - 1;
    while (high - low > 1)
        *(breaths->starts[(low + high) / 2] <= sample ? &low : &high) = (low + high) / 2;
    return (sample - breaths->starts[low]) / (breaths->starts[high] - breaths->starts[low]);
}

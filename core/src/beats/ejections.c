/* Beyond a valve, flow rests until the heart ejects. A reflected wave can be larger than a weak ejection, but it
 * swings up out of backflow, or out of the ejection before it, and not out of rest. */
#include "beats/peaks.h"
#include "beats/witnesses.h"
#include "signal/statistics.h"
#include <stdlib.h>

#define STEPS_A_BEAT 80
#define RESTING_SHARE 0.2 /* of the time, at least */
/* Shares of the usual ejection's height. */
#define LARGEST_OFFSET 0.12
#define LARGEST_RIPPLE 0.05
#define MOVING 0.03
#define WEAKEST 0.06
#define STRONG 0.55 /* no reflected wave is as high */
/* Shares of the usual ejection's duration. */
#define BRIEFEST 0.3
#define REST_BEFORE 0.2
#define RUN_TOGETHER 2
#define MOST_RUN_TOGETHER 0.1 /* of the time */
#define OUT_OF_BACKFLOW 0.25  /* of the wave's own height */

typedef struct {
    size_t first, top, end;
} wave;

typedef struct {
    zedc_coarse flow; /* above its resting level */
    double ripple;    /* about the SD of flow at rest */
    const double *usual;
    size_t block;
} search;

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The resting level is the narrowest band that holds RESTING_SHARE of the samples. False where flow has none. */
static bool subtract_rest(search *s) {
    double values[ZEDC_MOST_SAMPLED];
    size_t count = zedc_sample_values(s->flow.x, s->flow.count, values), band = (size_t)(RESTING_SHARE * count),
           best = 0;
    if (band == 0)
        return false;
    qsort(values, count, sizeof *values, ascending);
    for (size_t i = 0; i + band < count; i++)
        best = values[i + band] - values[i] < values[best + band] - values[best] ? i : best;
    double rest = values[best + band / 2], height = values[count - 1 - count / 30] - rest;
    s->ripple = values[best + band] - values[best];
    if (!(fabs(rest) < LARGEST_OFFSET * height && s->ripple < LARGEST_RIPPLE * height &&
          rest - values[count / 30] < height))
        return false;
    for (size_t i = 0; i < s->flow.count; i++)
        s->flow.x[i] -= rest;
    return true;
}

static double usual_at(const search *s, size_t i) {
    return s->usual[i / s->block];
}

static size_t list_waves(const search *s, wave *waves, size_t capacity) {
    const double *x = s->flow.x;
    size_t found = 0;
    for (size_t i = 0; i < s->flow.count && found < capacity;) {
        double moving = fmax(MOVING * usual_at(s, i), 2.5 * s->ripple);
        size_t stop = zedc_min_size((i / s->block + 1) * s->block, s->flow.count);
        while (i < stop && !(x[i] > moving))
            i++;
        if (i == stop)
            continue;
        wave w = {i, i, i};
        for (; w.end < s->flow.count && x[w.end] > moving; w.end++)
            w.top = x[w.end] > x[w.top] ? w.end : w.top;
        if (x[w.top] > fmax(WEAKEST * usual_at(s, i), 5 * s->ripple))
            waves[found++] = w;
        i = w.end;
    }
    return found;
}

static bool is_strong(const search *s, wave w) {
    return s->flow.x[w.top] > STRONG * usual_at(s, w.top);
}

static bool rises_from_rest(const search *s, wave w, size_t last_end, double duration) {
    size_t rest = zedc_round_within(REST_BEFORE * duration, 1, s->flow.count);
    if (w.first < last_end + rest)
        return false;
    const double *before = s->flow.x + w.first - rest;
    return before[zedc_argmin(before, rest)] > -OUT_OF_BACKFLOW * s->flow.x[w.top] - 2 * s->ripple;
}

/* Where the wave first passes a share of its height; NaN if it starts above that. */
static double crossing(const search *s, wave w, double share) {
    const double *x = s->flow.x, level = share * x[w.top];
    size_t i = w.first;
    while (x[i] < level)
        i++;
    while (i > 0 && x[i - 1] >= level)
        i--;
    return i > 0 ? i - (x[i] - level) / (x[i] - x[i - 1]) : NAN;
}

/* The line through a quarter and a half of the height meets zero there. */
static double foot_of(const search *s, wave w) {
    return zedc_fine_place(&s->flow, 2 * crossing(s, w, 0.25) - crossing(s, w, 0.5));
}

zedc_status zedc_find_ejections(zedc_pool *pool, const double *flow, size_t count, double period,
                                zedc_pulses *ejections) {
    search s = {0};
    *ejections = (zedc_pulses){.period = period};
    ZEDC_TRY(zedc_coarsen(pool, flow, count, period / STEPS_A_BEAT, &s.flow));
    if (period > STEPS_A_BEAT / 2.0)
        zedc_smooth(&s.flow);
    if (!subtract_rest(&s))
        return ZEDC_OK;
    s.block = zedc_round_within(1.5 * period / s.flow.factor, 1, s.flow.count);
    s.usual = zedc_usual_heights(pool, s.flow.x, s.flow.count, s.block);
    size_t capacity = (size_t)(8 * (count / period + 1)), strong = 0, last_end = 0, kept = 0;
    wave *waves = zedc_take(pool, capacity, sizeof *waves);
    double *feet = zedc_doubles(pool, capacity), run_together = 0;
    if (!s.usual || !waves || !feet)
        return ZEDC_OUT_OF_MEMORY;
    size_t found = list_waves(&s, waves, capacity);
    for (size_t i = 0; i < found; i++)
        if (is_strong(&s, waves[i]))
            feet[strong++] = (double)(waves[i].end - waves[i].first);
    double duration = zedc_median(feet, strong);
    for (const wave *w = waves; w < waves + found; w++) {
        double length = (double)(w->end - w->first), foot = foot_of(&s, *w);
        if (!(length > BRIEFEST * duration) || !(is_strong(&s, *w) || rises_from_rest(&s, *w, last_end, duration)))
            continue;
        run_together += length > RUN_TOGETHER * duration ? length : 0;
        last_end = w->end;
        if (foot > (kept > 0 ? feet[kept - 1] + 1 : -INFINITY))
            feet[kept++] = foot;
    }
    if (found < capacity && kept >= ZEDC_FEWEST_WITNESSED && run_together < MOST_RUN_TOGETHER * s.flow.count)
        *ejections = (zedc_pulses){feet, kept, period};
    return zedc_measure_period(pool, ejections);
}

#include "beats/recurrence.h"
#include "beats/contour.h"
#include "beats/peaks.h"
#include "signal/filters.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define STEPS_A_SPACING 20
#define WINDOW 480 /* steps: short enough for a steady heart rate */
#define MOST_WINDOWS 7
#define LONGEST_LAG 160
#define LONGEST_PERIOD_S 3.5 /* a pair of slow beats */
#define REPEATS 0.6          /* the least correlation */
#define AS_WELL 0.9          /* of the best correlation: breathing and alternans cost less than the rest */

#define STEPS_A_PERIOD 48
#define LEAD_IN 0.1 /* shares of the period */
#define MATCHED 0.8
#define REFRACTORY 0.6
#define LEAST_MATCH 0.35 /* of the usual one */

#define COMPARED_POINTS 24
#define COMPARED_PAIRS 61

typedef struct {
    zedc_recurrence found;
    double correlation;
} vote;

/* By the autocorrelation of the slope, in which breathing and drift count for little. */
static vote vote_of(const double *slope, size_t length, size_t lags) {
    double r[LONGEST_LAG + 1] = {0}, early = zedc_dot(slope, slope, length), late = early, best = 0;
    size_t first = 0;
    for (size_t lag = 0; lag <= lags; lag++) {
        r[lag] = 2 * zedc_dot(slope, slope + lag, length - lag) / (early + late);
        early -= zedc_square(slope[length - 1 - lag]);
        late -= zedc_square(slope[lag]);
        first = first == 0 && r[lag] < 0 ? lag : first;
        best = first > 0 ? fmax(best, r[lag]) : 0;
    }
    for (size_t lag = zedc_max_size(first, 1); best > REPEATS && lag < lags; lag++)
        if (r[lag] >= r[lag - 1] && r[lag] > r[lag + 1] &&
            zedc_vertex_height(r[lag - 1], r[lag], r[lag + 1]) > AS_WELL * best)
            return (vote){{lag + zedc_vertex_offset(r[lag - 1], r[lag], r[lag + 1]), 0}, r[lag]};
    return (vote){{NAN, 0}, 0};
}

zedc_status zedc_find_recurrence(zedc_pool *pool, const double *x, size_t count, double rate_hz, double spacing,
                                 zedc_recurrence *recurrence) {
    size_t factor = zedc_round_within(spacing / STEPS_A_SPACING, 1, count),
           length = zedc_min_size(count / factor, WINDOW),
           windows = zedc_min_size(2 * (count / factor) / length - 1, MOST_WINDOWS), voters = 0,
           lags = zedc_round_within(fmin(LONGEST_PERIOD_S * rate_hz / factor, 0.45 * length), 0, LONGEST_LAG);
    double *slow = zedc_doubles(pool, length), *slope = zedc_doubles(pool, length), periods[MOST_WINDOWS];
    vote votes[MOST_WINDOWS];
    if (!slow || !slope)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t w = 0; w < windows; w++) {
        size_t first = windows > 1 ? (size_t)((uint64_t)(count - length * factor) * w / (windows - 1)) : 0;
        zedc_decimate(x + first, length * factor, factor, slow);
        zedc_step_response(slow, length, 2, slope);
        /* One flush must not outweigh the beats. */
        for (size_t i = 0; i < length; i++)
            slow[i] = fabs(slope[i]);
        double limit = 1.5 * zedc_quantile(slow, length, 0.9);
        for (size_t i = 0; i < length; i++)
            slope[i] = zedc_clamp(slope[i], -limit, limit);
        vote cast = vote_of(slope, length, lags);
        if (isnan(cast.found.period))
            continue;
        periods[voters] = cast.found.period * factor;
        votes[voters] = (vote){{periods[voters], first + length * factor / 2.0}, cast.correlation};
        voters++;
    }
    double usual = zedc_median(periods, voters);
    vote best = {{NAN, 0}, 0};
    size_t agreed = 0;
    for (size_t v = 0; v < voters; v++)
        if (fabs(votes[v].found.period / usual - 1) < 0.2) {
            agreed++;
            best = votes[v].correlation > best.correlation ? votes[v] : best;
        }
    *recurrence = 2 * agreed >= windows ? best.found : (zedc_recurrence){NAN, 0};
    return ZEDC_OK;
}

/* Correlates the slope with that of one period, from just before the foot `model` on. */
static zedc_status match(zedc_pool *pool, const double *x, size_t count, double model, double period,
                         zedc_pulses *marks) {
    zedc_coarse slope;
    ZEDC_TRY(zedc_coarsen(pool, x, count, period / STEPS_A_PERIOD, &slope));
    double steps = period / slope.factor;
    ZEDC_TRY(zedc_take_steps(pool, &slope, zedc_round_within(steps / 24, 1, count)));
    size_t lead_in = (size_t)(LEAD_IN * steps), length = zedc_round_within(MATCHED * steps, 1, slope.count),
           from = zedc_round_within(model / slope.factor - lead_in, 0, slope.count - length);
    zedc_coarse fit = {zedc_doubles(pool, slope.count), slope.count, slope.factor};
    if (!fit.x)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < fit.count; i++) {
        size_t cut = i < lead_in ? lead_in - i : 0, first = i + cut - lead_in;
        fit.x[i] = zedc_dot(slope.x + first, slope.x + from + cut, zedc_min_size(length - cut, fit.count - first));
    }
    ZEDC_TRY(
        zedc_pick_peaks(pool, fit.x, fit.count, (zedc_peak_rule){steps, LEAST_MATCH, REFRACTORY * steps}, marks));
    return zedc_refine_peaks(pool, &fit, marks);
}

zedc_status zedc_mark_periods(zedc_pool *pool, const double *x, size_t count, zedc_recurrence recurrence,
                              zedc_pulses *marks) {
    double period = recurrence.period, starts[3] = {recurrence.at - period, recurrence.at, recurrence.at + period};
    zedc_pulses around = {starts, ZEDC_COUNT(starts), period};
    double foot = zedc_contour_of(x, count, &around, 0, 1, 1).foot;
    ZEDC_TRY(match(pool, x, count, recurrence.at + foot * period, period, marks));
    /* All periods show the foot better than those three. */
    foot = zedc_contour_of(x, count, marks, 0, 1, 1).foot * marks->period;
    for (size_t p = 0; p < marks->count; p++)
        marks->feet[p] += foot;
    while (marks->count > 0 && marks->feet[marks->count - 1] > count - 1.0)
        marks->count--;
    return ZEDC_OK;
}

static void take_wave(const double *x, size_t count, double foot, double length, double *wave) {
    size_t width = zedc_round_within(length / COMPARED_POINTS, 1, count);
    for (size_t i = 0; i < COMPARED_POINTS; i++)
        wave[i] = zedc_mean(x + zedc_round_within(foot + i * length / COMPARED_POINTS, 0, count - width), width);
    double mean = zedc_mean(wave, COMPARED_POINTS);
    for (size_t i = 0; i < COMPARED_POINTS; i++)
        wave[i] -= mean;
}

double zedc_likeness_of_waves(const double *x, size_t count, const zedc_pulses *marks, size_t apart) {
    double likeness[COMPARED_PAIRS], a[COMPARED_POINTS], b[COMPARED_POINTS];
    size_t found = 0;
    for (size_t p = 0; p + apart + 1 < marks->count && found < COMPARED_PAIRS;
         p += (marks->count / COMPARED_PAIRS + 1) | 1) {
        take_wave(x, count, marks->feet[p], MATCHED * marks->period, a);
        take_wave(x, count, marks->feet[p + apart], MATCHED * marks->period, b);
        likeness[found] = 2 * zedc_dot(a, b, COMPARED_POINTS) /
                          (zedc_dot(a, a, COMPARED_POINTS) + zedc_dot(b, b, COMPARED_POINTS));
        found += !isnan(likeness[found]);
    }
    return zedc_quantile(likeness, found, 0.4);
}

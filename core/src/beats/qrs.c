/* A QRS complex is where the ECG bends most sharply. P and T waves can be as tall, but are rounder, and keep close
 * to their complex. */
#include "beats/peaks.h"
#include "beats/witnesses.h"
#include "signal/statistics.h"

/* In s. They hold for any heart down to the beat of HUMAN_BEAT, and shrink with a shorter one. */
#define HUMAN_BEAT 0.4
#define STEP 0.008 /* three of them average out the mains */
#define HALF_QRS 0.03
/* Times the root of the beat's length in s, as in Bazett's formula. No heart beats again within the first; a T wave
 * ends within the second. */
#define REFRACTORY 0.32
#define LONGEST_QT 0.48
/* In s. A longer "beat" may be a pair, whose second complex must not be lost. */
#define SLOWEST_FOR_REFRACTORY 0.72
#define SLOWEST_FOR_QT 1.0
#define ROUND_WAVE 0.5 /* of the complex before it: a T wave stays below */
#define SMALLEST 0.27  /* of the usual complex: normal ones may be this small beside ectopic ones */
/* The peaks of noise are about 4 times its median size. */
#define ABOVE_NOISE 4.5
#define CLEAR_OF_NOISE 6
#define CLEAR_SHARE 0.8
#define LONGEST_PAUSE 3 /* beats: beyond it, the lead was off */

#define LONGEST_DELAY_S 0.85 /* to the middle of the upstroke, monitors' own delays included */
#define DELAY_STEPS 50       /* a beat */
#define SAMPLED_BEATS 101
#define AS_HIGH 0.85 /* of the highest rise: an earlier one that reaches this is the same, a beat sooner */
#define FOLLOWS 0.4  /* of the usual upstroke: unrelated signals average far less */

static double bend_at(const zedc_coarse *ecg, size_t i, size_t reach) {
    double bend = ecg->x[i] - (ecg->x[i - reach] + ecg->x[i + reach]) / 2;
    return isnan(bend) ? 0 : bend;
}

static void drop_t_waves_and_noise(const double *size, double longest_qt, double noise, zedc_pulses *peaks) {
    size_t kept = 0;
    for (size_t p = 0; p < peaks->count; p++) {
        double at = peaks->feet[p], last = kept > 0 ? peaks->feet[kept - 1] : -INFINITY;
        bool is_t_wave = at - last < longest_qt && size[(size_t)at] < ROUND_WAVE * size[(size_t)last];
        if (!is_t_wave && size[(size_t)at] > ABOVE_NOISE * noise)
            peaks->feet[kept++] = at;
    }
    peaks->count = kept;
}

static bool is_clean(const zedc_coarse *size, double noise, const zedc_pulses *peaks) {
    double clear = 0, covered = 0;
    for (size_t p = 0; p < peaks->count; p++) {
        double interval = p > 0 ? peaks->feet[p] - peaks->feet[p - 1] : 2 * peaks->period;
        clear += size->x[(size_t)peaks->feet[p]] > CLEAR_OF_NOISE * noise;
        covered += interval < LONGEST_PAUSE * peaks->period ? interval : 0;
    }
    return peaks->count >= ZEDC_FEWEST_WITNESSED && clear >= CLEAR_SHARE * peaks->count &&
           covered >= CLEAR_SHARE * size->count;
}

/* Where R and S are about as large, the marks would hop between them. */
static void keep_to_one_polarity(const zedc_coarse *ecg, size_t reach, zedc_pulses *peaks) {
    double upward = 0;
    for (size_t p = 0; p < peaks->count; p++)
        upward += bend_at(ecg, (size_t)peaks->feet[p], reach) > 0 ? 1 : -1;
    double sign = upward < 0 ? -1 : 1;
    for (size_t p = 0; p < peaks->count; p++) {
        size_t at = (size_t)peaks->feet[p], best = at;
        for (size_t i = zedc_max_size(at, 3 * reach) - 2 * reach; i <= at + 2 * reach && i + reach < ecg->count;
             i++)
            best = sign * bend_at(ecg, i, reach) > sign * bend_at(ecg, best, reach) ? i : best;
        if (sign * bend_at(ecg, best, reach) > 0.7 * fabs(bend_at(ecg, at, reach)) &&
            (p == 0 || best > peaks->feet[p - 1]) && (p + 1 == peaks->count || best < peaks->feet[p + 1]))
            peaks->feet[p] = (double)best;
    }
}

zedc_status zedc_find_qrs(zedc_pool *pool, const double *ecg, size_t count, double rate_hz, double period,
                          zedc_pulses *complexes) {
    double period_s = period / rate_hz, scale = fmin(period_s / HUMAN_BEAT, 1), values[ZEDC_MOST_SAMPLED];
    zedc_coarse smooth;
    ZEDC_TRY(zedc_coarsen(pool, ecg, count, STEP * scale * rate_hz, &smooth));
    double steps_hz = rate_hz / smooth.factor,
           refractory = REFRACTORY * sqrt(fmin(period_s, SLOWEST_FOR_REFRACTORY) * scale) * steps_hz,
           longest_qt = LONGEST_QT * sqrt(fmin(period_s, SLOWEST_FOR_QT) * scale) * steps_hz;
    size_t reach = zedc_round_within(HALF_QRS * scale * steps_hz, 1, count);
    if (reach > 2)
        zedc_smooth(&smooth);
    zedc_coarse size = {zedc_doubles(pool, smooth.count), smooth.count, smooth.factor};
    if (!size.x)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = reach; i + reach < size.count; i++)
        size.x[i] = fabs(bend_at(&smooth, i, reach));
    ZEDC_TRY(zedc_pick_peaks(pool, size.x, size.count, (zedc_peak_rule){period / size.factor, SMALLEST, refractory},
                             complexes));
    double noise = zedc_median(values, zedc_sample_values(size.x, size.count, values));
    drop_t_waves_and_noise(size.x, longest_qt, noise, complexes);
    ZEDC_TRY(zedc_measure_period(pool, complexes));
    if (!is_clean(&size, noise, complexes))
        complexes->count = 0;
    keep_to_one_polarity(&smooth, reach, complexes);
    return zedc_refine_peaks(pool, &size, complexes);
}

/* How far pressure rises from `width` samples before a place to as many after it; 0 in a gap or outside. */
static double rise_at(const double *x, size_t count, double at, double width) {
    double rise = at >= width && at + width < count ? x[(size_t)(at + width)] - x[(size_t)(at - width)] : 0;
    return isnan(rise) ? 0 : rise;
}

zedc_status zedc_delay_after_qrs(zedc_pool *pool, const double *pressure, size_t count, double rate_hz,
                                 const zedc_pulses *complexes, double *delay) {
    double period = zedc_mean_interval(complexes), step = period / DELAY_STEPS, width = fmax(period / 16, 1),
           rises[2 * DELAY_STEPS] = {0}, values[SAMPLED_BEATS], highest[SAMPLED_BEATS] = {0};
    size_t steps = zedc_round_within(LONGEST_DELAY_S * rate_hz / step, 1, ZEDC_COUNT(rises)),
           beats = zedc_min_size(complexes->count, SAMPLED_BEATS), best = 0;
    for (size_t s = 0; s < steps; s++) {
        for (size_t b = 0; b < beats; b++) {
            /* Neighbors, so that both beats of a pair are among them. */
            size_t p = (size_t)((uint64_t)(b / 2 * 2) * complexes->count / beats) + b % 2;
            values[b] = rise_at(pressure, count, complexes->feet[p] + s * step, width);
            highest[b] = fmax(highest[b], values[b]);
        }
        /* Up to half of the beats may eject nothing. */
        rises[s] = (zedc_quantile(values, beats, 0.75) + zedc_quantile(values, beats, 0.4)) / 2;
    }
    double top = rises[zedc_argmax(rises, steps)];
    while (best + 1 < steps && (rises[best] < AS_HIGH * top || rises[best + 1] > rises[best]))
        best++;
    *delay = NAN;
    if (!(top > FOLLOWS * zedc_median(highest, beats)))
        return ZEDC_OK;
    zedc_pulses feet = {zedc_doubles(pool, beats), beats, period};
    if (!feet.feet)
        return ZEDC_OUT_OF_MEMORY;
    const double *middle = complexes->feet + (complexes->count - beats) / 2;
    for (size_t b = 0; b < beats; b++)
        feet.feet[b] = middle[b] + best * step;
    while (feet.count > 1 && feet.feet[feet.count - 1] > count - 1.0)
        feet.count--;
    size_t given = feet.count;
    ZEDC_TRY(zedc_locate_feet(pool, pressure, count, &feet));
    for (size_t b = 0; b < feet.count; b++)
        values[b] = feet.feet[b] - middle[b];
    *delay = feet.count == given ? zedc_median(values, given) : best * step - width;
    return ZEDC_OK;
}

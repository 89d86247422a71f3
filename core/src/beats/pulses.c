/* Upstrokes are the peaks of the signal's step response over a tenth of the beat. Their spacing corrects the
 * guess at the beat's length, until the two agree. */
#include "beats/pulses.h"
#include "beats/peaks.h"
#include "signal/filters.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define SAMPLES_A_BEAT 80 /* at least, after decimation */
#define REFRACTORY 0.3    /* of the beat */
#define STRONG 0.45       /* of the usual upstroke: above any dicrotic wave */
#define WEAK 0.1          /* of it: the least that an ectopic beat must add to the usual diastole */
#define LONG_INTERVAL 1.35
#define TEMPLATE_BEATS 31

typedef struct {
    double *step, *usual; /* the step response, and the usual upstroke near each block of it */
    size_t count, factor, block;
    double period, noise;
    double *peaks;
    size_t peak_count;
} search;

static double usual_at(const search *s, size_t i) {
    return s->usual[i / s->block];
}

static void pick_strong(search *s) {
    size_t best = 0;
    bool rising = false;
    for (size_t i = 0; i <= s->count; i++) {
        if (i < s->count && s->step[i] > 0) {
            best = !rising || s->step[i] > s->step[best] ? i : best;
            rising = true;
            continue;
        }
        double usual = usual_at(s, best);
        if (rising && s->step[best] > zedc_clamp(4 * s->noise, STRONG * usual, 0.6 * usual)) {
            size_t last = s->peak_count > 0 ? (size_t)s->peaks[s->peak_count - 1] : 0;
            if (s->peak_count == 0 || best - last > REFRACTORY * s->period)
                s->peaks[s->peak_count++] = (double)best;
            else if (s->step[best] > s->step[last])
                s->peaks[s->peak_count - 1] = (double)best;
        }
        rising = false;
    }
}

static size_t most_peaks(const search *s) {
    return (size_t)(s->count / (REFRACTORY * s->period)) + 2;
}

static zedc_status search_at(zedc_pool *pool, const double *x, size_t count, double period, search *s) {
    size_t factor = zedc_round_within(floor(period / SAMPLES_A_BEAT), 1, count);
    *s = (search){.count = count / factor, .factor = factor, .period = period / factor};
    double *slow = factor > 1 ? zedc_doubles(pool, s->count) : NULL;
    s->step = zedc_doubles(pool, s->count);
    s->peaks = zedc_doubles(pool, most_peaks(s));
    if ((factor > 1 && !slow) || !s->step || !s->peaks)
        return ZEDC_OUT_OF_MEMORY;
    if (slow)
        zedc_decimate(x, count, factor, slow);
    size_t width = zedc_round_within(s->period / 10, 1, s->count);
    zedc_step_response(slow ? slow : x, s->count, width, s->step);
    /* With few samples a beat, the waveform itself would pass for noise. */
    if (s->period > 30)
        s->noise = zedc_white_noise_sd(slow ? slow : x, zedc_min_size(s->count, 20000)) * sqrt(2.0 / width);
    s->block = zedc_round_within(1.5 * s->period, 1, s->count);
    s->usual = zedc_usual_heights(pool, s->step, s->count, s->block);
    if (!s->usual)
        return ZEDC_OUT_OF_MEMORY;
    pick_strong(s);
    return ZEDC_OK;
}

static double median_interval(zedc_pool *pool, const double *places, size_t count) {
    double *intervals = count > 1 ? zedc_doubles(pool, count - 1) : NULL;
    for (size_t i = 0; intervals && i + 1 < count; i++)
        intervals[i] = places[i + 1] - places[i];
    return intervals ? zedc_median(intervals, count - 1) : NAN;
}

/* The step response at each delay after an upstroke, in the usual beat: it holds the dicrotic wave. */
static double *usual_course(zedc_pool *pool, const search *s, size_t length) {
    double *course = zedc_doubles(pool, length);
    size_t stride = s->peak_count / TEMPLATE_BEATS + 1;
    for (size_t delay = 0; course && delay < length; delay++) {
        double values[TEMPLATE_BEATS];
        size_t found = 0;
        for (size_t p = 0; p < s->peak_count && (size_t)s->peaks[p] + delay < s->count; p += stride)
            values[found++] = s->step[(size_t)s->peaks[p] + delay] / s->step[(size_t)s->peaks[p]];
        course[delay] = found > 0 ? zedc_median(values, found) : 0;
    }
    return course;
}

/* The place between two upstrokes that rises most above the usual course; 0 when none rises enough. */
static size_t weak_peak_between(const search *s, const double *course, size_t length, size_t from, size_t to) {
    size_t margin = (size_t)(REFRACTORY * s->period) + 1, best = 0;
    double largest = fmax(WEAK * usual_at(s, from), 3.5 * s->noise);
    for (size_t i = from + margin; i + margin <= to; i++) {
        double excess = s->step[i] - course[zedc_min_size(i - from, length - 1)] * s->step[from];
        if (excess > largest && s->step[i] > s->step[i - 1] && s->step[i] >= s->step[i + 1]) {
            largest = excess;
            best = i;
        }
    }
    return best;
}

static double interval_before(const search *s, size_t p) {
    return p > 0 && p < s->peak_count ? s->peaks[p] - s->peaks[p - 1] : NAN;
}

/* Where the heart has slowed for good, a long interval hides no beat. */
static bool is_pause(const search *s, size_t p) {
    double interval = interval_before(s, p), before = fmin(interval_before(s, p - 1), interval_before(s, p - 2)),
           after = fmin(interval_before(s, p + 1), interval_before(s, p + 2));
    return interval > LONG_INTERVAL * fmax(s->period, fmax(before, after)) && interval < 3.5 * s->period;
}

static zedc_status add_weak(zedc_pool *pool, search *s) {
    size_t length = zedc_round_within(0.7 * s->period, 1, s->count), count = 0;
    double *course = usual_course(pool, s, length), *all = zedc_doubles(pool, most_peaks(s));
    if (!course || !all)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t p = 0; p < s->peak_count; p++) {
        size_t weak =
            is_pause(s, p) ? weak_peak_between(s, course, length, (size_t)s->peaks[p - 1], (size_t)s->peaks[p]) : 0;
        if (weak > 0)
            all[count++] = (double)weak;
        all[count++] = s->peaks[p];
    }
    s->peaks = all;
    s->peak_count = count;
    return ZEDC_OK;
}

zedc_status zedc_find_pulses(zedc_pool *pool, const double *x, size_t count, double rate_hz, zedc_pulses *pulses) {
    double period = 0;
    ZEDC_TRY(zedc_rough_period(pool, x, count, rate_hz, &period));
    zedc_mark mark = pool->last;
    search s;
    for (int round = 0;; round++) {
        ZEDC_TRY(search_at(pool, x, count, period, &s));
        double found = median_interval(pool, s.peaks, s.peak_count) * s.factor;
        double next = isnan(found)
                          ? period
                          : zedc_clamp(found, fmax(rate_hz / ZEDC_FASTEST_HZ, 3), rate_hz / ZEDC_SLOWEST_HZ);
        if (fabs(next - period) < 0.1 * period || round == 5)
            break;
        period = next;
        zedc_release(pool, mark);
    }
    ZEDC_TRY(add_weak(pool, &s));
    for (size_t p = 0; p < s.peak_count; p++)
        s.peaks[p] = (s.peaks[p] + 0.5) * s.factor - 0.5;
    /* A length that does not depend on the first guess makes the feet repeatable. */
    *pulses = (zedc_pulses){s.peaks, s.peak_count,
                            s.peak_count > 1 ? median_interval(pool, s.peaks, s.peak_count) : period};
    if (pool->exhausted)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(zedc_locate_feet(pool, x, count, pulses));
    if (pulses->count > 1)
        pulses->period = median_interval(pool, pulses->feet, pulses->count);
    return pool->exhausted ? ZEDC_OUT_OF_MEMORY : ZEDC_OK;
}

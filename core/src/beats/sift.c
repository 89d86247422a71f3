/* An artery answers every ejection with the same course, in proportion to its size. Taking that course away after
 * each beat removes its dicrotic wave, and uncovers a weak beat that comes early. */
#include "beats/peaks.h"
#include "beats/recurrence.h"
#include "signal/statistics.h"

#define STEPS_A_BEAT 40
#define WIDTH 0.07 /* shares of the beat */
#define REFRACTORY 0.42
#define COURSE 1.2
/* Shares of the usual onset. Only a beat reaches the first. */
#define CERTAIN 0.75
#define WEAKEST 0.25
#define MODEL_BEATS 63
/* The notch moves with the size of its beat, so the course misses it. It comes by the end of ejection, which is a
 * time in a large heart and a share of the beat in a small one, and is less sharp than the beat's own onset. */
#define LARGE_HEART_S 0.2
#define EJECTION_S 0.33
#define EJECTION 0.6
#define NOTCH 0.9

/* How much steeper pressure is after each place than before it, as far as it then rises: an onset is a corner. */
static zedc_status take_onsets(zedc_pool *pool, zedc_coarse *signal, size_t width) {
    ZEDC_TRY(zedc_take_steps(pool, signal, width));
    const double *slope = signal->x;
    signal->x = zedc_doubles(pool, signal->count);
    for (size_t i = width; signal->x && i + width < signal->count; i++)
        signal->x[i] = slope[i + width] - 0.5 * slope[i - width];
    return signal->x ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

/* The next beat comes at no fixed time, so the median leaves it out. */
static void measure_course(const zedc_coarse *onsets, const zedc_pulses *certain, size_t length, double *course) {
    for (size_t delay = 0; delay < length; delay++) {
        double values[MODEL_BEATS];
        size_t found = 0;
        for (size_t p = 0; p < certain->count; p += certain->count / MODEL_BEATS + 1) {
            size_t at = (size_t)certain->feet[p];
            if (at + delay < onsets->count)
                values[found++] = onsets->x[at + delay] / onsets->x[at];
        }
        course[delay] = found > 0 ? zedc_quantile(values, found, 0.4) : 0;
    }
}

zedc_status zedc_sift_upstrokes(zedc_pool *pool, const double *x, size_t count, double rate_hz, double spacing,
                                zedc_pulses *marks) {
    zedc_coarse onsets;
    zedc_pulses certain;
    ZEDC_TRY(zedc_coarsen(pool, x, count, spacing / STEPS_A_BEAT, &onsets));
    double beat = spacing / onsets.factor;
    size_t width = zedc_round_within(WIDTH * beat, 1, count), length = zedc_round_within(COURSE * beat, 1, count),
           refractory = zedc_round_within(REFRACTORY * beat, 1, count),
           block = zedc_round_within(1.5 * beat, 1, count);
    ZEDC_TRY(take_onsets(pool, &onsets, width));
    ZEDC_TRY(zedc_pick_peaks(pool, onsets.x, onsets.count, (zedc_peak_rule){beat, CERTAIN, (double)refractory},
                             &certain));
    double *usual = zedc_usual_heights(pool, onsets.x, onsets.count, block), *course = zedc_doubles(pool, length),
           *left = zedc_copy_doubles(pool, onsets.x, onsets.count);
    *marks = (zedc_pulses){zedc_doubles(pool, onsets.count / refractory + 1), 0, spacing};
    if (!usual || !course || !left || !marks->feet)
        return ZEDC_OUT_OF_MEMORY;
    measure_course(&onsets, &certain, length, course);
    double ejection =
        (spacing > LARGE_HEART_S * rate_hz ? EJECTION_S * rate_hz : EJECTION * spacing) / onsets.factor;
    for (size_t at = 1, last = 0; at < onsets.count; at++) {
        bool is_notch = last > 0 && at - last < ejection && left[at] < NOTCH * onsets.x[last];
        if (is_notch || !(fmin(left[at], onsets.x[at]) > WEAKEST * usual[at / block]) || left[at] < left[at - 1] ||
            zedc_argmax(left + at, zedc_min_size(refractory, onsets.count - at)) > 0)
            continue;
        for (size_t delay = 1; delay < length && at + delay < onsets.count; delay++)
            left[at + delay] -= left[at] * fmax(course[delay], 0);
        marks->feet[marks->count++] = fmin(zedc_fine_place(&onsets, at + width / 2.0), count - 1.0);
        last = at;
        at += refractory;
    }
    ZEDC_TRY(zedc_measure_period(pool, marks));
    ZEDC_TRY(zedc_locate_feet(pool, x, count, marks));
    return zedc_measure_period(pool, marks);
}

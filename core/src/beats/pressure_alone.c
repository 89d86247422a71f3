/* Which waves of pressure are beats, without another witness. */
#include "beats/contour.h"
#include "beats/peaks.h"
#include "beats/reading.h"
#include "beats/recurrence.h"

#define ALIKE 0.8    /* waves that are so like their neighbors are all beats */
#define FEW_ODD 0.15 /* share of odd intervals that a few ectopic beats or artifacts explain */
#define SEVERAL 1.4  /* spacings of upstrokes in a period that holds more than one */
/* Waves whose spacing is in this range, in s, are either those of a very fast heart or the ringing of an artery. */
#define RINGING_FROM_S 0.14
#define RINGING_TO_S 0.42
#define MOST_WAVES_A_BEAT 4
#define MUCH_CLOSER 0.5 /* of the mismatch between neighbors */
#define NEAR_THE_SAME 0.985

/* A dicrotic wave starts when ejection ends, which even a slow heart does by LATEST_NOTCH_S, and stays well below
 * the systolic peak. A second systolic peak starts before EARLIEST_BEAT. Sizes are shares of the pulse. */
#define LATEST_NOTCH_S 0.46
#define BEYOND_DOUBT_S 0.52
#define EARLIEST_BEAT_S 0.3
#define SHORTEST_PAIR_S 0.9 /* bigeminy is rare above 133 a minute */
#define EARLIEST_BEAT 0.28  /* of the period, for a small animal */
#define LATEST_BEAT 0.75
static const zedc_wave late_beat = {.rise = 0.12, .height = 0.35}, early_beat = {.rise = 0.3, .height = 0.85},
                       doubtful_wave = {.rise = 0.3, .height = 0.55};
/* A pulse that is this slow may be every other beat, and then less is enough for doubt. */
#define SLOW_PULSE_S 1.05
/* Below 45 a minute, hidden beats that eject almost nothing are about as likely as so slow a heart. */
#define VERY_SLOW_PULSE_S (60.0 / 45)
#define USUAL_COUPLING 0.33 /* of the pair */
static const zedc_wave doubtful_if_slow = {.rise = 0.06, .height = 0.65},
                       lifted_echo = {.rise = 0.15, .height = 0.85}, doubtful_shoulder = {.rise = 0.09};

typedef enum { ECHO, PERHAPS_ECHO, PERHAPS_BEAT, BEAT } judgement;

static bool reaches(zedc_wave wave, zedc_wave least) {
    return wave.rise > least.rise && wave.height > least.height;
}

/* `last` is the foot of the beat before it. */
static judgement judge(zedc_wave wave, double last, double period_s) {
    double after = wave.foot - last, after_s = after * period_s;
    if (wave.foot > LATEST_BEAT)
        return ECHO;
    /* A weak early beat can hide in the dicrotic wave before it, and lift that as high as systole. */
    if (after_s < EARLIEST_BEAT_S && after < EARLIEST_BEAT)
        return period_s > SLOW_PULSE_S && after_s > 0.7 * EARLIEST_BEAT_S && reaches(wave, lifted_echo)
                   ? PERHAPS_ECHO
                   : ECHO;
    if (after_s > LATEST_NOTCH_S && reaches(wave, late_beat))
        return period_s < SLOW_PULSE_S ? PERHAPS_ECHO : after_s > BEYOND_DOUBT_S ? BEAT : PERHAPS_BEAT;
    if (reaches(wave, early_beat))
        return period_s > SHORTEST_PAIR_S ? PERHAPS_BEAT : PERHAPS_ECHO;
    return reaches(wave, period_s > SLOW_PULSE_S ? doubtful_if_slow : doubtful_wave) ? PERHAPS_ECHO : ECHO;
}

/* The feet of the beats within a period, the first included. */
typedef struct {
    double feet[ZEDC_MOST_WAVES];
    size_t count;
} pattern;

static pattern beats_in(const zedc_contour *contour, double period_s, judgement least) {
    pattern beats = {{0}, 1};
    for (size_t w = 1; w < contour->count; w++)
        if (judge(contour->waves[w], beats.feet[beats.count - 1], period_s) >= least)
            beats.feet[beats.count++] = contour->waves[w].foot;
    return beats;
}

static pattern with_largest_wave(const zedc_contour *contour) {
    zedc_wave largest = contour->shoulder;
    for (size_t w = 1; w < contour->count; w++)
        if (contour->waves[w].rise > largest.rise && contour->waves[w].foot > EARLIEST_BEAT / 2)
            largest = contour->waves[w];
    return (pattern){{0, largest.rise > doubtful_if_slow.rise ? largest.foot : USUAL_COUPLING}, 2};
}

static zedc_status mark_pattern(zedc_pool *pool, size_t count, pattern beats, zedc_pulses *marks) {
    if (beats.count == 1)
        return ZEDC_OK;
    zedc_pulses all = {zedc_doubles(pool, beats.count * marks->count), 0, marks->period};
    if (!all.feet)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t p = 0; p < marks->count; p++) {
        double end = p + 1 < marks->count ? marks->feet[p + 1] - 0.1 * marks->period : count - 1.0;
        for (size_t b = 0; b < beats.count; b++)
            if (b == 0 || marks->feet[p] + beats.feet[b] * marks->period < end)
                all.feet[all.count++] = marks->feet[p] + beats.feet[b] * marks->period;
    }
    *marks = all;
    return zedc_measure_period(pool, marks);
}

/* The marks are one a period. Adds those of further beats within it. */
static zedc_status read_period(zedc_pool *pool, const zedc_recording *recording, double expected,
                               zedc_reading *reading) {
    double period = reading->marks.period, period_s = period / recording->rate_hz;
    zedc_contour contour = zedc_contour_of(recording->values[ZEDC_ROLE_PRESSURE], recording->count, &reading->marks,
                                           0, 1, EARLIEST_BEAT_S / period_s);
    if (zedc_shows_balloon(&contour, period_s) && !zedc_is_about(period / 2, expected))
        return ZEDC_OK;
    pattern likely = beats_in(&contour, period_s, PERHAPS_BEAT), other = beats_in(&contour, period_s, BEAT);
    if (other.count == likely.count)
        other = beats_in(&contour, period_s, PERHAPS_ECHO);
    bool has_shoulder = period_s > SLOW_PULSE_S && reaches(contour.shoulder, doubtful_shoulder) &&
                        contour.shoulder.foot * period_s > LATEST_NOTCH_S;
    bool unexpected = !isnan(expected) && !zedc_is_about(period / likely.count, expected);
    bool may_hide_beats = likely.count == 1 && (has_shoulder || period_s > VERY_SLOW_PULSE_S);
    if (other.count == likely.count && (unexpected || may_hide_beats))
        other = likely.count == 1 ? with_largest_wave(&contour) : (pattern){{0}, 1};
    if (unexpected && zedc_is_about(period / other.count, expected)) {
        pattern chosen = other;
        other = likely;
        likely = chosen;
    }
    if (other.count != likely.count || likely.count > 1)
        reading->other_rate = other.count != likely.count ? (double)other.count / likely.count : 0;
    return mark_pattern(pool, recording->count, likely, &reading->marks);
}

static void adopt(zedc_reading *reading, zedc_pulses marks) {
    if (marks.count >= 2)
        reading->marks = marks;
}

/* More than 1 where each wave is much more like one a few waves on than like the next. */
static size_t waves_a_period(const double *x, size_t count, const zedc_pulses *marks, double likeness) {
    for (size_t waves = 2; waves <= MOST_WAVES_A_BEAT && 3 * waves < marks->count && likeness < NEAR_THE_SAME;
         waves++)
        if (1 - zedc_likeness_of_waves(x, count, marks, waves) < MUCH_CLOSER * (1 - likeness))
            return waves;
    return 1;
}

static zedc_status sift(zedc_pool *pool, const zedc_recording *recording, zedc_reading *reading) {
    /* Dicrotic waves among the upstrokes make their spacing too short a measure of the beat. */
    for (int pass = 0; pass < 2; pass++) {
        zedc_pulses marks;
        ZEDC_TRY(zedc_sift_upstrokes(pool, recording->values[ZEDC_ROLE_PRESSURE], recording->count,
                                     recording->rate_hz, zedc_mean_interval(&reading->marks), &marks));
        adopt(reading, marks);
    }
    return ZEDC_OK;
}

static zedc_status read_upstrokes(zedc_pool *pool, const zedc_recording *recording, double expected,
                                  zedc_reading *reading) {
    const double *x = recording->values[ZEDC_ROLE_PRESSURE];
    size_t count = recording->count;
    double spacing = zedc_mean_interval(&reading->marks), spacing_s = spacing / recording->rate_hz,
           likeness = zedc_likeness_of_waves(x, count, &reading->marks, 1);
    zedc_recurrence recurrence;
    ZEDC_TRY(zedc_find_recurrence(pool, x, count, recording->rate_hz, reading->marks.period, &recurrence));
    bool may_be_large = spacing_s > RINGING_FROM_S,
         may_ring = may_be_large && spacing_s < RINGING_TO_S && !zedc_is_about(spacing, expected);
    size_t waves = may_ring ? waves_a_period(x, count, &reading->marks, likeness) : 1;
    if (waves > 1 && !zedc_is_about(recurrence.period, waves * spacing))
        recurrence = (zedc_recurrence){waves * spacing, count / 2.0};
    reading->repeats = !isnan(recurrence.period);
    if (!reading->repeats && zedc_rhythm_of(&reading->marks) != ZEDC_RHYTHM_REGULAR)
        return sift(pool, recording, reading);
    bool several = recurrence.period > SEVERAL * spacing, alike = likeness > ALIKE,
         uneven = zedc_odd_share(&reading->marks) > FEW_ODD,
         fast = reading->marks.period < RINGING_TO_S * recording->rate_hz;
    if (waves > 1 || (reading->repeats && (alike ? uneven && fast && may_be_large : several || uneven))) {
        zedc_pulses marks;
        ZEDC_TRY(zedc_mark_periods(pool, x, count, recurrence, &marks));
        if (waves > 1 && zedc_rhythm_of(&marks) != ZEDC_RHYTHM_REGULAR) {
            reading->other_rate = 1.0 / waves;
            return ZEDC_OK;
        }
        adopt(reading, marks);
        reading->other_rate = alike && waves > 1 ? (double)waves : 0;
    }
    return zedc_rhythm_of(&reading->marks) == ZEDC_RHYTHM_REGULAR ? read_period(pool, recording, expected, reading)
                                                                  : ZEDC_OK;
}

zedc_status zedc_read_pressure(zedc_pool *pool, const zedc_recording *recording, double expected,
                               zedc_reading *reading) {
    ZEDC_TRY(read_upstrokes(pool, recording, expected, reading));
    double length = zedc_mean_interval(&reading->marks);
    if (!(expected > SEVERAL * length) || 3 * expected > recording->count)
        return ZEDC_OK;
    /* The user counts several of these waves as one beat. */
    zedc_pulses marks;
    zedc_recurrence wanted = {round(expected / length + 0.1) * length, recording->count / 2.0};
    ZEDC_TRY(zedc_mark_periods(pool, recording->values[ZEDC_ROLE_PRESSURE], recording->count, wanted, &marks));
    if (zedc_rhythm_of(&marks) != ZEDC_RHYTHM_REGULAR || !zedc_is_about(zedc_mean_interval(&marks), expected))
        return ZEDC_OK;
    adopt(reading, marks);
    reading->other_rate = zedc_mean_interval(&reading->marks) / length;
    return ZEDC_OK;
}

#include "beats/rhythm.h"
#include "signal/statistics.h"

#define ODD 0.2     /* an interval that is this share off is more than breathing explains */
#define NEIGHBORS 7 /* on either side */
#define SAMPLED 400 /* intervals */
#define FEWEST_FOR_IRREGULAR 8
#define IRREGULAR_SHARE 0.3

#define COUPLED 0.83 /* of the pause: the longest interval before a premature beat */
#define FEWEST_PAIRS 2
#define PAIRED_SHARE 0.75 /* of the beats. By chance, two thirds alternate, but few by so much. */
#define STEADY_PAIRS 0.07 /* the median change from pair to pair */

/* In fibrillation an interval tells nothing of the next. Their median difference is then about their SD, which is
 * 12 to 30% of the mean. Breathing and patterns of ectopic beats repeat within a few beats. */
#define FEWEST_FOR_FIBRILLATION 10
#define RESTLESS 0.105
#define NEVER_REPEATS 0.075
#define LONGEST_PATTERN 5
/* Between ectopic beats, many intervals are still like the one before. */
#define UNCHANGED 0.03
#define MOST_UNCHANGED 0.3

const char *zedc_rhythm_name(zedc_rhythm rhythm) {
    static const char *const names[] = {"regular", "irregular", "fibrillation", "bigeminy", "balloon_pump"};
    return names[rhythm];
}

static double interval(const zedc_pulses *pulses, size_t p) {
    return pulses->feet[p + 1] - pulses->feet[p];
}

bool zedc_starts_pair(const zedc_pulses *pulses, size_t p) {
    if (p + 2 < pulses->count)
        return interval(pulses, p) < COUPLED * interval(pulses, p + 1);
    return p > 0 && p + 1 < pulses->count && interval(pulses, p) < COUPLED * interval(pulses, p - 1);
}

double zedc_odd_share(const zedc_pulses *pulses) {
    size_t odd = 0, seen = 0;
    for (size_t p = 0; p + 1 < pulses->count; p += (pulses->count / SAMPLED) | 1, seen++) {
        double near[2 * NEIGHBORS + 1];
        size_t found = 0;
        for (size_t q = p > NEIGHBORS ? p - NEIGHBORS : 0; q <= p + NEIGHBORS && q + 1 < pulses->count; q++)
            near[found++] = interval(pulses, q);
        odd += fabs(interval(pulses, p) / zedc_median(near, found) - 1) > ODD;
    }
    return seen > 0 ? (double)odd / seen : 0;
}

/* A quantile of how much a stretch of `span` intervals differs from that `lag` beats later, as a share of it. */
static double change(const zedc_pulses *pulses, size_t span, size_t lag, double share) {
    double changes[SAMPLED];
    size_t found = 0;
    for (size_t p = 0; p + lag + span < pulses->count && found < SAMPLED; p += (pulses->count / SAMPLED + 1) | 1) {
        double first = pulses->feet[p + span] - pulses->feet[p],
               second = pulses->feet[p + lag + span] - pulses->feet[p + lag];
        changes[found++] = 2 * fabs(second - first) / (first + second);
    }
    return zedc_quantile(changes, found, share);
}

static bool is_bigeminy(const zedc_pulses *pulses) {
    size_t pairs = 0;
    for (size_t p = 0; p + 2 < pulses->count; p++)
        if (zedc_starts_pair(pulses, p)) {
            pairs++;
            p++;
        }
    return pairs >= FEWEST_PAIRS && 2.0 * pairs >= PAIRED_SHARE * (pulses->count - 2.0) &&
           change(pulses, 2, 2, 0.5) < STEADY_PAIRS && change(pulses, 1, 2, 0.5) < 2 * STEADY_PAIRS;
}

static bool is_fibrillation(const zedc_pulses *pulses) {
    if (pulses->count <= FEWEST_FOR_FIBRILLATION || change(pulses, 1, 1, 0.5) < RESTLESS ||
        change(pulses, 1, 1, MOST_UNCHANGED) < UNCHANGED)
        return false;
    for (size_t lag = 2; lag <= LONGEST_PATTERN; lag++)
        if (change(pulses, 1, lag, 0.5) < NEVER_REPEATS)
            return false;
    return true;
}

zedc_rhythm zedc_rhythm_of(const zedc_pulses *pulses) {
    if (is_bigeminy(pulses))
        return ZEDC_RHYTHM_BIGEMINY;
    if (is_fibrillation(pulses))
        return ZEDC_RHYTHM_FIBRILLATION;
    return pulses->count >= FEWEST_FOR_IRREGULAR && zedc_odd_share(pulses) > IRREGULAR_SHARE ? ZEDC_RHYTHM_IRREGULAR
                                                                                             : ZEDC_RHYTHM_REGULAR;
}

#include "beats/damage.h"
#include "beats/cut.h"
#include "beats/line.h"
#include "signal/statistics.h"

#define NEIGHBORS 7
#define FLAT_SHARE 0.15 /* of the beat */
/* Of the neighbors' pulse. In an uneven rhythm a beat after a pause is far larger than they, and an early one may
 * eject nothing. */
#define LARGEST_PULSE 2
#define LARGEST_IF_UNEVEN 4
#define SMALLEST_PULSE 0.15
#define PROFILE_BINS 32
#define TEMPLATE_BEATS 301

zedc_series zedc_cycle_samples(const zedc_recording *recording, const zedc_cycles *cycles, const zedc_cycle *cycle,
                               zedc_role role) {
    double shift = cycles->single ? 0 : zedc_shift_of(cycles, role);
    size_t first = zedc_round_within(floor(cycle->start - shift), 0, recording->count - 1);
    size_t end = zedc_round_within(ceil(cycle->end - shift) + 1, first + 1, recording->count);
    return (zedc_series){recording->values[role] + first, end - first};
}

typedef struct {
    double mean, low, high;
    size_t longest_run; /* of equal samples */
} extent;

static extent measure(zedc_series beat) {
    extent e = {0, beat.values[0], beat.values[0], 1};
    for (size_t i = 0, run = 1; i < beat.count; i++) {
        double x = beat.values[i];
        e.mean += x;
        e.low = x < e.low ? x : e.low;
        e.high = x > e.high ? x : e.high;
        run = i > 0 && x == beat.values[i - 1] ? run + 1 : 1;
        e.longest_run = zedc_max_size(e.longest_run, run);
    }
    e.mean /= beat.count;
    return e;
}

/* A rounded peak also repeats its value when the converter's steps are coarse, but then the signal leaves it by a
 * few such steps. It leaves a clipped one steeply. */
static bool is_clipped_at(zedc_series beat, double rail, double pulse, double resolution) {
    const double *x = beat.values;
    size_t run = 0, runs = 1, longest = 0, end = 0;
    double quantum = INFINITY;
    for (size_t i = 0; i < beat.count; i++) {
        run = x[i] == rail ? run + 1 : 0;
        end = run > longest ? i : end;
        longest = zedc_max_size(longest, run);
        if (i > 0 && x[i] != x[i - 1]) {
            quantum = fmin(quantum, fabs(x[i] - x[i - 1]));
            runs++;
        }
    }
    /* A device that updates slowly holds every value for a while. */
    if (longest < 4 || longest < 0.03 * beat.count || longest < 3.5 * beat.count / runs)
        return false;
    size_t first = end + 1 - longest, away = longest / 2 + 1;
    double before = fabs(x[first > away ? first - away : 0] - rail),
           after = fabs(x[zedc_min_size(end + away, beat.count - 1)] - rail);
    return (before + after) / 2 > fmax(8 * fmax(quantum, resolution), 0.02 * pulse);
}

static bool is_clipped(zedc_series beat, extent e, zedc_role role, double rows_a_sample, double resolution) {
    /* Flow may rest at exactly zero for all of diastole; and in a model without reflections, so may pressure rest.
     */
    return e.longest_run > 3 * rows_a_sample &&
           ((e.high != 0 && is_clipped_at(beat, e.high, e.high - e.low, resolution)) ||
            (role == ZEDC_ROLE_PRESSURE && e.longest_run < 0.35 * beat.count &&
             is_clipped_at(beat, e.low, e.high - e.low, resolution)));
}

/* The ECG goes on marking beats while the line is at zero, for so long that their neighbors are no guide. */
static void mark_line_at_zero(const double *mean, const double *pulse, zedc_cycles *cycles) {
    double highest = mean[zedc_argmax(mean, cycles->count)];
    for (size_t b = 0; b < cycles->count && highest > 2 * ZEDC_CLEAR_OF_ZERO; b++)
        if (fabs(mean[b]) < ZEDC_NEAR_ZERO && pulse[b] < 2 * ZEDC_NEAR_ZERO)
            cycles->items[b].fault = ZEDC_FAULT_FLAT;
}

zedc_status zedc_mark_damage(zedc_pool *scratch, const zedc_recording *recording, zedc_role role,
                             zedc_cycles *cycles) {
    size_t count = cycles->count;
    double *pulse = zedc_doubles(scratch, count), *mean = zedc_doubles(scratch, count),
           *run = zedc_doubles(scratch, count), rows_a_sample = recording->rate_hz / recording->recorded_rate_hz;
    if (!pulse || !mean || !run)
        return ZEDC_OUT_OF_MEMORY;
    bool uneven = zedc_is_uneven(cycles), may_rest = uneven && role == ZEDC_ROLE_FLOW;
    double largest = uneven ? LARGEST_IF_UNEVEN : LARGEST_PULSE, resolution = recording->resolution[role];
    resolution *= resolution > 0 ? zedc_range(recording->values[role], recording->count) : 0;
    for (size_t b = 0; b < count; b++) {
        zedc_cycle *cycle = &cycles->items[b];
        zedc_series beat = zedc_cycle_samples(recording, cycles, cycle, role);
        extent e = measure(beat);
        if (isnan(e.mean) && cycle->fault != ZEDC_FAULT_CUT_OFF)
            cycle->fault = ZEDC_FAULT_GAP;
        else if (cycle->fault == ZEDC_SOUND && e.high == e.low && !may_rest)
            cycle->fault = ZEDC_FAULT_FLAT;
        else if (cycle->fault == ZEDC_SOUND && is_clipped(beat, e, role, rows_a_sample, resolution))
            cycle->fault = ZEDC_FAULT_CLIPPED;
        bool sound = cycle->fault == ZEDC_SOUND;
        pulse[b] = sound ? e.high - e.low : NAN;
        mean[b] = sound ? e.mean : NAN;
        run[b] = sound ? e.longest_run / cycles->period : NAN;
    }
    if (role == ZEDC_ROLE_PRESSURE)
        mark_line_at_zero(mean, pulse, cycles);
    for (size_t b = 0; b < count && !may_rest; b++) {
        if (cycles->items[b].fault != ZEDC_SOUND)
            continue;
        double usual_pulse = zedc_local_median(pulse, count, b, NEIGHBORS),
               usual_run = zedc_local_median(run, count, b, NEIGHBORS);
        if ((run[b] > FLAT_SHARE + 3 / cycles->period && usual_run < run[b] / 4) ||
            (pulse[b] < SMALLEST_PULSE * usual_pulse && !uneven))
            cycles->items[b].fault = ZEDC_FAULT_FLAT;
        else if (pulse[b] > largest * usual_pulse ||
                 fabs(mean[b] - zedc_local_median(mean, count, b, NEIGHBORS)) > largest / 2 * usual_pulse)
            cycles->items[b].fault = ZEDC_FAULT_ARTIFACT;
    }
    return ZEDC_OK;
}

static void take_profile(zedc_series beat, double period, size_t bins, double *profile) {
    size_t from = 0;
    for (size_t bin = 0; bin < bins; bin++) {
        size_t to = zedc_round_within(zedc_warp((bin + 1.0) / bins, beat.count - 1.0, period), 1, beat.count);
        from = zedc_min_size(from, to - 1);
        profile[bin] = zedc_mean(beat.values + from, to - from);
        from = to;
    }
    double mean = zedc_mean(profile, bins);
    for (size_t bin = 0; bin < bins; bin++)
        profile[bin] -= mean;
}

zedc_status zedc_mark_odd_shapes(zedc_pool *scratch, const zedc_recording *recording, zedc_role role,
                                 zedc_cycles *cycles, double *likeness) {
    size_t bins = zedc_round_within(cycles->period / 2, 4, PROFILE_BINS), sound = 0;
    double *profiles = zedc_doubles(scratch, cycles->count * bins), *misfit = zedc_doubles(scratch, cycles->count);
    double *work = zedc_doubles(scratch, cycles->count), usual[PROFILE_BINS];
    if (!profiles || !misfit || !work)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t b = 0; b < cycles->count; b++)
        if (cycles->items[b].fault == ZEDC_SOUND)
            take_profile(zedc_cycle_samples(recording, cycles, &cycles->items[b], role), cycles->period, bins,
                         profiles + bins * sound++);
    *likeness = 1;
    if (sound < 3)
        return ZEDC_OK;
    for (size_t bin = 0; bin < bins; bin++) {
        size_t taken = 0;
        for (size_t b = 0; b < sound; b += sound / TEMPLATE_BEATS + 1)
            work[taken++] = profiles[b * bins + bin];
        usual[bin] = zedc_median(work, taken);
    }
    for (size_t b = 0; b < sound; b++) {
        double r = zedc_correlation(profiles + b * bins, usual, bins);
        work[b] = misfit[b] = r > 0 ? sqrt(1 - r * r) : 1;
    }
    double median = zedc_median(work, sound), limit = fmin(fmax(0.3, 3 * median), fmax(0.8, 1.2 * median));
    /* With few samples a beat, where they happen to fall changes the shape. */
    limit = fmax(limit, 6 / cycles->period);
    *likeness = sqrt(1 - median * median);
    for (size_t b = 0, at = 0; b < cycles->count; b++)
        if (cycles->items[b].fault == ZEDC_SOUND && misfit[at++] > limit)
            cycles->items[b].fault = ZEDC_FAULT_SHAPE;
    return ZEDC_OK;
}

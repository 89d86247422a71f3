
#include "channels/gaps.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define LONGEST_BRIDGE 5 /* samples */
#define KNOTS 10

typedef struct {
    size_t first, length;
} gap;

/* The next gap with samples on both sides; of length 0 when there is none. */
static gap next_gap(const double *x, size_t count, size_t from) {
    while (from < count && isnan(x[from]))
        from++;
    while (from < count && !isnan(x[from]))
        from++;
    size_t end = from;
    while (end < count && isnan(x[end]))
        end++;
    return (gap){from, end < count ? end - from : 0};
}

static void bridge(const double *x, size_t count, gap hole, double *out) {
    size_t left = hole.first - 1, right = hole.first + hole.length, known = 0, before_hole = 0;
    size_t outer_left = left, outer_right = right;
    for (size_t j = 1; j <= hole.length + 1 && j <= left && outer_left == left; j++)
        outer_left = isnan(x[left - j]) ? left : left - j;
    for (size_t j = 1; j <= hole.length + 1 && right + j < count && outer_right == right; j++)
        outer_right = isnan(x[right + j]) ? right : right + j;
    const size_t places[4] = {outer_left, left, right, outer_right};
    double time[4], values[4];
    for (size_t j = 0; j < 4; j++) {
        if (j > 0 && places[j] == places[j - 1])
            continue;
        before_hole = places[j] == left ? known : before_hole;
        time[known] = (double)places[j];
        values[known++] = x[places[j]];
    }
    for (size_t i = hole.first; i < right; i++)
        out[i] = zedc_monotone_at(time, values, known, before_hole, (double)i);
}

/* Of the KNOTS samples around a hole; false when a longer gap or an end is near. */
static bool find_knots(const double *x, size_t count, gap hole, size_t longest, size_t *places) {
    places[KNOTS / 2 - 1] = hole.first - 1;
    places[KNOTS / 2] = hole.first + hole.length;
    for (size_t j = 1; j < KNOTS / 2; j++) {
        size_t left = places[KNOTS / 2 - j], right = places[KNOTS / 2 - 1 + j], back = 1, on = 1;
        while (back <= left && back <= longest && isnan(x[left - back]))
            back++;
        while (right + on < count && on <= longest && isnan(x[right + on]))
            on++;
        if (back > left || right + on + 1 >= count || isnan(x[left - back] + x[right + on]))
            return false;
        places[KNOTS / 2 - 1 - j] = left - back;
        places[KNOTS / 2 + j] = right + on;
    }
    return true;
}

/* Between all samples of a slow channel, a cubic would damp the higher harmonics. A level stretch stays level. */
static bool bridge_by_polynomial(const double *x, size_t count, gap hole, size_t longest, double *out) {
    size_t places[KNOTS];
    double weights[KNOTS];
    if (x[hole.first - 1] == x[hole.first + hole.length] || !find_knots(x, count, hole, longest, places))
        return false;
    for (size_t j = 0; j < KNOTS; j++) {
        weights[j] = 1;
        for (size_t other = 0; other < KNOTS; other++)
            weights[j] *= other == j ? 1 : (double)places[j] - (double)places[other];
    }
    for (size_t i = hole.first; i < hole.first + hole.length; i++) {
        double sum = 0, total = 0;
        for (size_t j = 0; j < KNOTS; j++) {
            double weight = 1 / (weights[j] * ((double)i - (double)places[j]));
            sum += weight * x[places[j]];
            total += weight;
        }
        out[i] = sum / total;
    }
    return true;
}

/* A channel that was sampled more slowly than the others has a gap after every sample. */
static double rows_a_sample(const double *x, size_t count, size_t *gaps) {
    size_t missing = 0;
    for (gap hole = next_gap(x, count, 0); hole.length > 0; hole = next_gap(x, count, hole.first)) {
        ++*gaps;
        missing += hole.length;
    }
    return *gaps > 10 && *gaps + missing > 0.9 * count ? (double)missing / *gaps + 1 : 1;
}

static double least_step(const double *x, size_t count) {
    double least = INFINITY, last = NAN;
    for (size_t i = 0; i < count; i++) {
        least = x[i] != last ? fmin(least, fabs(x[i] - last)) : least;
        last = isnan(x[i]) ? last : x[i];
    }
    return least;
}

zedc_status zedc_fill_gaps(const zedc_job *job, zedc_role role, zedc_signal *signal) {
    const double *values = signal->channel.samples, rate_hz = signal->channel.rate_hz;
    size_t count = signal->channel.count, gaps = 0, bridged = 0, first = 0;
    double held = 1;
    zedc_mark mark = job->scratch->last;
    if (role <= ZEDC_ROLE_LUMEN)
        ZEDC_TRY(zedc_drop_held_values(job->scratch, &values, count, &held));
    double sparse = rows_a_sample(values, count, &gaps), slower = held > 1 ? held : sparse;
    size_t longest = zedc_round_within(held > 1 ? 1.5 * held : floor(sparse), LONGEST_BRIDGE, count);
    double *out = gaps > 0 ? zedc_copy_doubles(job->keep, values, count) : NULL;
    if (!out)
        return gaps > 0 ? ZEDC_OUT_OF_MEMORY : ZEDC_OK;
    for (gap hole = next_gap(values, count, 0); hole.length > 0; hole = next_gap(values, count, hole.first))
        if (hole.length <= longest) {
            if (slower == 1 || !bridge_by_polynomial(values, count, hole, longest, out))
                bridge(values, count, hole, out);
            first = bridged == 0 ? hole.first : first;
            bridged += hole.length;
        }
    if (slower > 1)
        signal->resolution = least_step(values, count) / zedc_range(values, count);
    zedc_release(job->scratch, mark);
    signal->channel.samples = out;
    signal->recorded_rate_hz = rate_hz / slower;
    if (held > 1)
        zedc_warn(job, ZEDC_WARN_VALUES_HELD, NULL,
                  "Each value of %s fills %.3g rows, so it was really sampled %.4g times a second. It was "
                  "interpolated between those samples.",
                  zedc_role_name(role), held, rate_hz / held);
    else if (bridged > 0 && role <= ZEDC_ROLE_LUMEN)
        zedc_warn(job, ZEDC_WARN_GAP_BRIDGED, NULL,
                  "Missing %s samples were bridged by interpolation: %zu in all, the first at %.4g s.",
                  zedc_role_name(role), bridged, first / rate_hz);
    return ZEDC_OK;
}

#include "recording/recording.h"
#include "signal/resample.h"
#include "table/names.h"

#define LONGEST_BRIDGE 5 /* samples */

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

const double *zedc_bridge_gaps(const zedc_job *job, const double *values, size_t count, double rate_hz,
                               zedc_role role) {
    size_t gaps = 0, missing = 0;
    for (gap hole = next_gap(values, count, 0); hole.length > 0; hole = next_gap(values, count, hole.first)) {
        gaps++;
        missing += hole.length;
    }
    if (gaps == 0)
        return values;
    /* A channel that was sampled more slowly than the others has a gap after every sample. */
    bool slower = gaps > 10 && gaps + missing > 0.9 * count;
    size_t longest = slower ? zedc_max_size(missing / gaps + 1, LONGEST_BRIDGE) : LONGEST_BRIDGE, bridged = 0,
           first = 0;
    double *out = zedc_copy_doubles(job->keep, values, count);
    for (gap hole = next_gap(values, count, 0); out && hole.length > 0; hole = next_gap(values, count, hole.first))
        if (hole.length <= longest) {
            bridge(values, count, hole, out);
            first = bridged == 0 ? hole.first : first;
            bridged += hole.length;
        }
    if (bridged > 0 && role <= ZEDC_ROLE_DIAMETER)
        zedc_warn(job, "recording", "gap_bridged", NULL,
                  "Missing %s samples were bridged by interpolation: %zu in all, the first at %.4g s.",
                  zedc_role_name(role), bridged, first / rate_hz);
    return out;
}

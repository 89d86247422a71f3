/* Points for drawing a recording of any length. */
#include "analysis/analysis.h"
#include "stages/ensemble.h"

static void let_go(void *shown) {
    zedc_let_go(shown);
}

void zedc_keep_traces(zedc_report *report, zedc_outcome *shown) {
    report->source = zedc_hold(shown);
    report->release_source = let_go;
}

static size_t reduce(const zedc_recording *recording, const double *x, double from_s, double to_s, double *time_s,
                     double *values, size_t capacity) {
    size_t first =
        zedc_round_within(floor((from_s - recording->start_s) * recording->rate_hz), 0, recording->count);
    size_t end =
        zedc_round_within(ceil((to_s - recording->start_s) * recording->rate_hz) + 1, first, recording->count);
    size_t stretch = end - first <= capacity ? 1 : (end - first - 1) / (capacity / 2) + 1, points = 0;
    for (size_t from = first; from < end; from += stretch) {
        size_t low = from, high = from, to = zedc_min_size(from + stretch, end);
        double lowest = INFINITY, highest = -INFINITY;
        for (size_t i = from; i < to; i++) {
            if (x[i] < lowest)
                lowest = x[low = i];
            if (x[i] > highest)
                highest = x[high = i];
        }
        for (size_t j = 0; j < (low == high ? 1U : 2U); j++, points++) {
            size_t i = j == 0 ? zedc_min_size(low, high) : zedc_max_size(low, high);
            time_s[points] = recording->start_s + i / recording->rate_hz;
            values[points] = x[i];
        }
    }
    return points;
}

size_t zedc_report_trace(const zedc_report *report, const char *channel, double from_s, double to_s, double *time_s,
                         double *values, size_t capacity) {
    if (!report || !report->source || !channel || !time_s || !values || capacity < 2 || !(from_s <= to_s))
        return 0;
    const zedc_shown *shown = (const void *)((const zedc_outcome *)report->source)->result;
    for (zedc_role role = 0; role < ZEDC_ROLE_COUNT; role++) {
        const zedc_recording *recording = shown->recording.values[role] ? &shown->recording : &shown->apart;
        if (recording->values[role] && strcmp(channel, zedc_role_name(role)) == 0)
            return reduce(recording, recording->values[role], from_s, to_s, time_s, values, capacity);
    }
    return 0;
}

#include "channels/spacing.h"
#include "signal/statistics.h"
#include <stdlib.h>

#define ON_GRID 0.03 /* of a step */
#define SAMPLED_STEPS 2048
#define SHIFT_REACH 7
#define BUNCHED 0.05 /* of the mean step */

/* A clock starts again after an hour (minutes and seconds only), half a day or a day. */
static void unwrap_clock(double *time, size_t count) {
    double added = 0;
    for (size_t i = 1; i < count; i++) {
        double drop = time[i - 1] - (time[i] + added);
        if (drop > 1800)
            added += drop > 64800 ? 86400 : drop > 21600 ? 43200 : 3600;
        time[i] += added;
    }
}

static zedc_status gather(zedc_pool *pool, const double *time, size_t rows, bool is_clock, zedc_spacing *spacing) {
    size_t points = 0;
    while (rows > 0 && isnan(time[rows - 1]))
        rows--;
    for (size_t row = 0; row < rows; row++)
        points += !isnan(time[row]);
    *spacing = (zedc_spacing){.points = points, .time = time};
    if (points == rows && !is_clock)
        return ZEDC_OK;
    double *kept = zedc_doubles(pool, points);
    size_t *row_of = zedc_take(pool, points, sizeof *row_of);
    if (!kept || !row_of)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t row = 0, i = 0; row < rows; row++)
        if (!isnan(time[row])) {
            kept[i] = time[row];
            row_of[i++] = row;
        }
    if (is_clock)
        unwrap_clock(kept, points);
    spacing->time = kept;
    spacing->row = row_of;
    return ZEDC_OK;
}

typedef struct {
    double time;
    size_t row;
} point;

static int by_time(const void *a, const void *b) {
    const point *first = a, *second = b;
    if (first->time != second->time)
        return first->time < second->time ? -1 : 1;
    return first->row < second->row ? -1 : first->row > second->row;
}

static zedc_status sort(zedc_pool *pool, zedc_spacing *spacing) {
    double *time = zedc_doubles(pool, spacing->points);
    size_t *row = zedc_take(pool, spacing->points, sizeof *row);
    zedc_mark mark = pool->last;
    point *points = zedc_take(pool, spacing->points, sizeof *points);
    if (!time || !row || !points)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < spacing->points; i++)
        points[i] = (point){spacing->time[i], zedc_row_of_point(spacing, i)};
    qsort(points, spacing->points, sizeof *points, by_time);
    for (size_t i = 0; i < spacing->points; i++) {
        time[i] = points[i].time;
        row[i] = points[i].row;
    }
    zedc_release(pool, mark);
    *spacing = (zedc_spacing){.points = spacing->points, .time = time, .row = row, .reordered = true};
    return ZEDC_OK;
}

/* A quantile of |mean step over `span` points - centre|, from places spread over the record. */
static double step_quantile(const zedc_spacing *spacing, size_t span, double centre, double share) {
    double steps[SAMPLED_STEPS];
    size_t places = spacing->points - span, count = zedc_min_size(places, SAMPLED_STEPS);
    for (size_t i = 0; i < count; i++) {
        size_t at = (size_t)((uint64_t)i * places / count);
        steps[i] = fabs((spacing->time[at + span] - spacing->time[at]) / span - centre);
    }
    return zedc_quantile(steps, count, share);
}

/* Whether time stays shifted after point i. A late stamp alone is made up for by the next ones. */
static bool shift_lasts(const zedc_spacing *spacing, size_t i, double step, double sign) {
    double before[SHIFT_REACH], after[SHIFT_REACH];
    size_t back = zedc_min_size(i, SHIFT_REACH), on = zedc_min_size(spacing->points - i, SHIFT_REACH);
    for (size_t j = 0; j < back; j++)
        before[j] = spacing->time[i - 1 - j] + (j + 1) * step;
    for (size_t j = 0; j < on; j++)
        after[j] = spacing->time[i + j] - j * step;
    return sign * (zedc_median(after, on) - zedc_median(before, back)) > 0.5 * step;
}

/* Rows share a stamp, or nearly, when the clock is coarser than the samples or stamps them a packet at a time. */
static bool opens_bunch(const zedc_spacing *spacing, size_t i) {
    double mean_step = (spacing->time[spacing->points - 1] - spacing->time[0]) / spacing->points;
    return spacing->time[i] - spacing->time[i - 1] > BUNCHED * mean_step;
}

static size_t count_bunches(const zedc_spacing *spacing) {
    size_t bunches = 1;
    for (size_t i = 1; i < spacing->points; i++)
        bunches += opens_bunch(spacing, i);
    return bunches;
}

/* A gap then shows as a bunch that comes later than the rows before it account for. */
static zedc_status assign_slots_by_bunch(zedc_pool *pool, zedc_spacing *spacing, size_t bunches) {
    size_t *first = zedc_take(pool, bunches, sizeof *first), *slot = zedc_take(pool, spacing->points, sizeof *slot),
           count = 0;
    double *late = zedc_doubles(pool, bunches), *work = zedc_doubles(pool, bunches);
    if (!first || !slot || !late || !work)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 1; i < spacing->points; i++)
        if (opens_bunch(spacing, i))
            first[count++] = i;
    size_t span = zedc_min_size((size_t)(32.0 * bunches / spacing->points) + 1, count / 4);
    if (span == 0)
        return ZEDC_OK;
    for (size_t b = 0; b + span < count; b++)
        work[b] = (spacing->time[first[b + span]] - spacing->time[first[b]]) / (first[b + span] - first[b]);
    double step = zedc_median(work, count - span);
    for (size_t b = 1; b < count; b++) {
        late[b] = (spacing->time[first[b]] - spacing->time[first[b - 1]]) / step - (first[b] - first[b - 1]);
        work[b - 1] = fabs(late[b]);
    }
    double tolerance = 3 + 4 * zedc_quantile(work, count - 1, 0.75);
    for (size_t i = 1, b = 1; i < spacing->points; i++) {
        double lost = 0;
        if (b < count && first[b] == i) {
            /* A packet that was only delayed is made up for by the next ones. */
            double lasting = late[b];
            for (size_t next = b + 1; next < zedc_min_size(b + 4, count); next++)
                lasting += fmin(late[next], 0);
            lost = lasting > tolerance ? late[b] : 0;
            b++;
        }
        slot[i] = zedc_min_size(slot[i - 1] + zedc_round_within(1 + lost, 1, 1U << 30), 1U << 30);
    }
    spacing->slot = slot[spacing->points - 1] >= spacing->points ? slot : NULL;
    return ZEDC_OK;
}

static zedc_status assign_slots(zedc_pool *pool, zedc_spacing *spacing) {
    double rough = step_quantile(spacing, 1, 0, 0.5),
           step = step_quantile(spacing, zedc_min_size(32, spacing->points / 4 + 1), 0, 0.5);
    size_t bunches = step_quantile(spacing, 1, 0, 0.25) > 0.1 * step ? spacing->points : count_bunches(spacing);
    spacing->bunched = bunches < 2.0 / 3 * spacing->points;
    if (spacing->bunched)
        return assign_slots_by_bunch(pool, spacing, bunches);
    if (!(rough > 0 && step > 0))
        return ZEDC_OK;
    if (step_quantile(spacing, 1, rough, 0.9) < ON_GRID * rough)
        step = rough;
    double tolerance = fmax(0.5 * step, 2 * step_quantile(spacing, 1, step, 0.95));
    size_t *slot = NULL;
    for (size_t i = 1; i < spacing->points; i++) {
        double excess = spacing->time[i] - spacing->time[i - 1] - step;
        size_t advance = 1;
        if (fabs(excess) > tolerance && shift_lasts(spacing, i, step, excess > 0 ? 1 : -1))
            advance = zedc_round_within(1 + excess / step, 0, 1U << 30);
        if (advance != 1 && !slot) {
            spacing->slot = slot = zedc_take(pool, spacing->points, sizeof *slot);
            if (!slot)
                return ZEDC_OUT_OF_MEMORY;
            for (size_t j = 0; j < i; j++)
                slot[j] = j;
        }
        if (slot)
            slot[i] = zedc_min_size(slot[i - 1] + advance, 1U << 30);
    }
    return ZEDC_OK;
}

static double slot_of(const zedc_spacing *spacing, size_t i) {
    return (double)(spacing->slot ? spacing->slot[i] : i);
}

static zedc_status fit_grid(zedc_pool *pool, zedc_spacing *spacing) {
    ZEDC_TRY(assign_slots(pool, spacing));
    zedc_regression line = {0};
    size_t stride = (spacing->points / 50000) | 1;
    for (size_t i = 0; i < spacing->points; i += stride)
        zedc_regression_add(&line, slot_of(spacing, i), spacing->time[i] - spacing->time[0]);
    double step = zedc_regression_slope(&line), origin = spacing->time[0] + zedc_regression_intercept(&line),
           misfit = 0;
    for (size_t i = 0; i < spacing->points; i++) {
        double off = fabs(spacing->time[i] - origin - slot_of(spacing, i) * step);
        misfit = off > misfit ? off : misfit;
    }
    spacing->step = step > 0 ? step : 0;
    spacing->origin = origin;
    spacing->misfit = misfit;
    spacing->count = (size_t)slot_of(spacing, spacing->points - 1) + 1;
    return ZEDC_OK;
}

static bool is_on_grid(const zedc_spacing *spacing) {
    return spacing->misfit < ON_GRID * spacing->step;
}

static bool is_jitter(const zedc_spacing *spacing, const double *signal) {
    double if_even = 0, if_timed = 0;
    size_t repeats = 0;
    for (size_t i = 1; i + 1 < spacing->points; i++) {
        const double *t = spacing->time + i;
        double before = signal[zedc_row_of_point(spacing, i - 1)], at = signal[zedc_row_of_point(spacing, i)];
        double rise = signal[zedc_row_of_point(spacing, i + 1)] - before;
        repeats += t[0] == t[-1];
        if (isnan(rise + at) || slot_of(spacing, i + 1) - slot_of(spacing, i - 1) != 2)
            continue;
        if_even += fabs(at - before - rise / 2);
        if_timed +=
            fabs(at - before - rise * (t[1] != t[-1] ? zedc_clamp((t[0] - t[-1]) / (t[1] - t[-1]), -1, 2) : 0.5));
    }
    if (3 * repeats > spacing->points || (spacing->bunched && if_even < if_timed))
        return spacing->misfit < 0.2 * spacing->step * spacing->count;
    return if_even <= 1.05 * if_timed && spacing->misfit < (if_even < 0.8 * if_timed ? 50 : 5) * spacing->step;
}

static void spread_evenly(zedc_spacing *spacing) {
    double span = spacing->time[spacing->points - 1] - spacing->time[0];
    /* Points are traced more densely where the curve bends, and the grid should resolve that. */
    double step = fmax(step_quantile(spacing, 1, 0, 0.25), span / (4.0 * spacing->points));
    spacing->uneven = true;
    spacing->slot = NULL;
    spacing->misfit = 0;
    spacing->origin = spacing->time[0];
    spacing->count = span > 0 ? zedc_round_within(span / step, 1, 1U << 30) + 1 : 1;
    spacing->step = span > 0 ? span / (spacing->count - 1) : 0;
}

zedc_status zedc_find_spacing(zedc_pool *pool, const double *time, const double *signal, size_t rows, bool is_clock,
                              zedc_spacing *spacing) {
    ZEDC_TRY(gather(pool, time, rows, is_clock, spacing));
    if (spacing->points < 2)
        return ZEDC_OK;
    bool goes_back = false;
    for (size_t i = 1; i < spacing->points; i++)
        goes_back |= spacing->time[i] < spacing->time[i - 1];
    zedc_spacing sorted = *spacing;
    ZEDC_TRY(fit_grid(pool, spacing));
    if (goes_back) {
        ZEDC_TRY(sort(pool, &sorted));
        ZEDC_TRY(fit_grid(pool, &sorted));
        if (is_on_grid(&sorted) || !is_jitter(spacing, signal))
            *spacing = sorted;
    }
    if (!is_on_grid(spacing) && !is_jitter(spacing, signal))
        spread_evenly(spacing);
    spacing->longest_jump = 1;
    for (size_t i = 2; spacing->count > spacing->points && i < spacing->points; i++)
        if (spacing->time[i] - spacing->time[i - 1] >
            spacing->time[spacing->longest_jump] - spacing->time[spacing->longest_jump - 1])
            spacing->longest_jump = i;
    return ZEDC_OK;
}

/* A curve as a few points that can be dragged, and back. */
#include "picture/curve.h"
#include "signal/resample.h"
#include "signal/statistics.h"

/* Of the curve's height: about the speckle on an envelope. */
static const double USUAL_TOLERANCE = 0.02;
enum { MOST_HANDLES = 500, LEVEL_STRETCH = 12 };

typedef struct {
    const double *x, *y;
    size_t count;
    double tolerance;
    const double *at;
    size_t at_count;
} request;

static double curve_at(const zedc_points *handles, double x) {
    size_t low = 0, high = handles->count - 1;
    if (!(x >= handles->x[low] && x <= handles->x[high]))
        return NAN;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(handles->x[middle] <= x ? &low : &high) = middle;
    }
    return zedc_monotone_at(handles->x, handles->y, handles->count, low, x);
}

static void insert(zedc_points *handles, double x, double y) {
    size_t at = handles->count++;
    for (; at > 0 && handles->x[at - 1] > x; at--) {
        handles->x[at] = handles->x[at - 1];
        handles->y[at] = handles->y[at - 1];
    }
    handles->x[at] = x;
    handles->y[at] = y;
}

/* With handles there, a diastole of zero stays exactly that. */
static bool ends_level_stretch(const zedc_points *curve, size_t at) {
    size_t before = 0, after = 0;
    while (before < LEVEL_STRETCH && before < at && curve->y[at - before - 1] == curve->y[at])
        before++;
    while (after < LEVEL_STRETCH && at + after + 1 < curve->count && curve->y[at + after + 1] == curve->y[at])
        after++;
    return (before == LEVEL_STRETCH && after == 0) || (after == LEVEL_STRETCH && before == 0);
}

/* Later handles often do the work of earlier ones. Those beside a level stretch stay. */
static void drop_needless(const zedc_points *curve, zedc_points *handles, double tolerance) {
    for (size_t at = handles->count - 2; at > 0; at--) {
        double x = handles->x[at], y = handles->y[at];
        if (y == handles->y[at - 1] || y == handles->y[at + 1])
            continue;
        size_t after = --handles->count - at;
        memmove(handles->x + at, handles->x + at + 1, after * sizeof x);
        memmove(handles->y + at, handles->y + at + 1, after * sizeof y);
        bool fits = true;
        for (size_t i = 0; fits && i < curve->count; i++)
            fits = fabs(curve_at(handles, curve->x[i]) - curve->y[i]) <= tolerance;
        if (!fits)
            insert(handles, x, y);
    }
}

static zedc_status fill_handles(zedc_job *job, const void *input, zedc_report *report) {
    const request *given = input;
    zedc_points curve;
    ZEDC_TRY(zedc_seen_points(job, given->x, given->y, given->count, &curve));
    if (!(given->tolerance >= 0))
        return ZEDC_REFUSE_ARGUMENT(job->error, "Give the tolerance in pixels, or 0 for the usual one.");
    double tolerance = given->tolerance > 0 ? given->tolerance : USUAL_TOLERANCE * zedc_range(curve.y, curve.count);
    zedc_points handles = {zedc_doubles(job->scratch, curve.count), zedc_doubles(job->scratch, curve.count)};
    double *misses = zedc_doubles(job->scratch, curve.count);
    bool *taken = zedc_take(job->scratch, curve.count, sizeof *taken);
    if (!handles.x || !handles.y || !misses || !taken)
        return ZEDC_OUT_OF_MEMORY;
    const double *y = curve.y;
    for (size_t i = 0; i < curve.count; i++) {
        taken[i] = i == 0 || i + 1 == curve.count || ends_level_stretch(&curve, i);
        if (taken[i])
            insert(&handles, curve.x[i], y[i]);
    }
    while (handles.count < MOST_HANDLES) {
        for (size_t i = 0; i < curve.count; i++)
            misses[i] = taken[i] ? 0 : fabs(curve_at(&handles, curve.x[i]) - y[i]);
        size_t worst = zedc_argmax(misses, curve.count);
        if (!(misses[worst] > tolerance))
            break;
        taken[worst] = true;
        insert(&handles, curve.x[worst], y[worst]);
    }
    drop_needless(&curve, &handles, tolerance);
    zedc_put_numbers(report->root, "x", handles.x, handles.count);
    zedc_put_numbers(report->root, "y", handles.y, handles.count);
    return ZEDC_OK;
}

static zedc_status fill_curve(zedc_job *job, const void *input, zedc_report *report) {
    const request *given = input;
    zedc_points handles;
    ZEDC_TRY(zedc_seen_points(job, given->x, given->y, given->count, &handles));
    if (!given->at || given->at_count > ZEDC_LONGEST_SIDE)
        return ZEDC_REFUSE_ARGUMENT(job->error, "Give at most %d places for the curve.", ZEDC_LONGEST_SIDE);
    double *y = zedc_doubles(job->scratch, given->at_count + 1);
    if (!y)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < given->at_count; i++)
        y[i] = curve_at(&handles, given->at[i]);
    zedc_put_numbers(report->root, "x", given->at, given->at_count);
    zedc_put_numbers(report->root, "y", y, given->at_count);
    return ZEDC_OK;
}

zedc_status zedc_curve_handles(const double *x, const double *y, size_t count, double tolerance,
                               zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill_handles, &(request){x, y, count, tolerance}, NULL, report, error);
}

zedc_status zedc_curve_through(const double *x, const double *y, size_t count, const double *at, size_t at_count,
                               zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill_curve, &(request){x, y, count, 0, at, at_count}, NULL, report, error);
}

#include "picture/curve.h"
#include "signal/statistics.h"
#include <stdarg.h>
#include <stdio.h>

/* Between closer marks, one pixel's slip changes the scale by more than a tenth. */
static const double CLOSEST_MARKS = 8;
/* With longer columns an ejection has under six of them; with shorter ones no picture holds a whole one. */
static const double LONGEST_COLUMN_S = 0.05, SHORTEST_COLUMN_S = 2e-5;
/* No place in a picture, velocity or pressure comes near this. */
static const double LARGEST_NUMBER = 1e5;

zedc_status zedc_read_marks(const zedc_picture_marks *marks, zedc_picture_kind kind, zedc_scale *scale,
                            zedc_error *error) {
    if (!marks || (unsigned)kind > ZEDC_PICTURE_CURVE)
        return ZEDC_REFUSE_ARGUMENT(error, "Give the marks, and a known kind of picture.");
    const struct {
        const char *name;
        double value;
    } numbers[] = {{"baseline_y", marks->baseline_y},   {"baseline_value", marks->baseline_value},
                   {"level_y", marks->level_y},         {"level_value", marks->level_value},
                   {"time_x0", marks->time_x0},         {"time_x1", marks->time_x1},
                   {"time_span_s", marks->time_span_s}, {"heart_rate_bpm", marks->heart_rate_bpm}};
    for (size_t i = 0; i < ZEDC_COUNT(numbers); i++)
        if (!(fabs(numbers[i].value) < LARGEST_NUMBER))
            return ZEDC_REFUSE(error, "bad_marks", NULL, "The mark %s is missing or too large. Give it a number.",
                               numbers[i].name);
    double rise = marks->baseline_y - marks->level_y, step = marks->level_value - marks->baseline_value;
    double run = fabs(marks->time_x1 - marks->time_x0);
    if (fabs(rise) < CLOSEST_MARKS)
        return ZEDC_REFUSE(error, "bad_marks", NULL,
                           "The marked level is too near the baseline. Mark one far along the scale.");
    if (fabs(step) < 1 / LARGEST_NUMBER)
        return ZEDC_REFUSE(error, "bad_marks", NULL,
                           "The marked level has the baseline's value. Give the value that the scale shows there.");
    if (kind == ZEDC_PICTURE_DOPPLER && marks->baseline_value != 0)
        return ZEDC_REFUSE(error, "bad_marks", NULL,
                           "A Doppler baseline stands for 0 cm/s. Give it no other value.");
    if (kind == ZEDC_PICTURE_CURVE && rise * step < 0)
        return ZEDC_REFUSE(error, "bad_marks", NULL,
                           "The higher pressure is marked below the lower one. Swap the marks or their values.");
    if (run < CLOSEST_MARKS)
        return ZEDC_REFUSE(error, "bad_marks", NULL,
                           "The two time marks are too near each other. Mark a second or more.");
    double span =
        marks->time_span_s == 0 && marks->heart_rate_bpm > 0 ? 60 / marks->heart_rate_bpm : marks->time_span_s;
    *scale = (zedc_scale){*marks, kind, span / run, fabs(step / rise)};
    if (scale->seconds > LONGEST_COLUMN_S || scale->seconds < SHORTEST_COLUMN_S)
        return ZEDC_REFUSE(error, "bad_marks", NULL,
                           "With %g s between the time marks, no beat could be seen. Give that time in seconds, or "
                           "use a picture of a faster sweep.",
                           span);
    return ZEDC_OK;
}

zedc_status zedc_seen_points(const zedc_job *job, const double *x, const double *y, size_t count,
                             zedc_points *seen) {
    if (!x || !y || count > ZEDC_LONGEST_SIDE)
        return ZEDC_REFUSE_ARGUMENT(job->error, "Give x and y, with at most %d points.", ZEDC_LONGEST_SIDE);
    *seen = (zedc_points){zedc_doubles(job->scratch, count + 1), zedc_doubles(job->scratch, count + 1)};
    if (!seen->x || !seen->y)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < count; i++) {
        if (!(fabs(x[i]) < LARGEST_NUMBER) || fabs(y[i]) >= LARGEST_NUMBER ||
            (i > 0 && x[i] - x[i - 1] < 1 / LARGEST_NUMBER))
            return ZEDC_REFUSE_ARGUMENT(
                job->error, "Point %zu is out of place. Give pixels, each to the right of the one before.", i + 1);
        seen->x[seen->count] = x[i];
        seen->y[seen->count] = y[i];
        seen->count += !isnan(y[i]);
    }
    return seen->count < 2 ? ZEDC_REFUSE_ARGUMENT(job->error, "A curve needs two points or more.") : ZEDC_OK;
}

double zedc_height_at(const zedc_curve *curve, double column) {
    column = zedc_clamp(column, 0, curve->count - 1.0);
    size_t i = (size_t)column;
    const double *height = curve->height;
    return column > i ? height[i] + (column - i) * (height[i + 1] - height[i]) : height[i];
}

void zedc_bridge_gaps(double *x, size_t count, size_t longest) {
    size_t last = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        if (isnan(x[i]))
            continue;
        if (last != SIZE_MAX && i - last - 1 <= longest)
            for (size_t k = last + 1; k < i; k++)
                x[k] = x[last] + (x[i] - x[last]) * (k - last) / (i - last);
        last = i;
    }
}

void zedc_running_mean(const double *x, size_t count, size_t reach, double *out) {
    double sum = 0, seen = 0;
    for (size_t lead = 0; lead < count + reach; lead++) {
        if (lead < count && !isnan(x[lead])) {
            sum += x[lead];
            seen++;
        }
        if (lead > 2 * reach && !isnan(x[lead - 2 * reach - 1])) {
            sum -= x[lead - 2 * reach - 1];
            seen--;
        }
        if (lead >= reach)
            out[lead - reach] = isnan(x[lead - reach]) ? NAN : sum / seen;
    }
}

double zedc_seen_quantile(zedc_pool *scratch, const double *x, size_t count, double share) {
    zedc_mark mark = scratch->last;
    double *seen = zedc_doubles(scratch, count + 1);
    size_t found = 0;
    for (size_t i = 0; seen && i < count; i++)
        if (isfinite(x[i]))
            seen[found++] = x[i];
    double quantile = zedc_quantile(seen, found, share);
    zedc_release(scratch, mark);
    return quantile;
}

size_t zedc_columns_in(const zedc_scale *scale, double seconds) {
    return zedc_round_within(seconds / scale->seconds, 0, ZEDC_LONGEST_SIDE);
}

void zedc_put_picture_warning(zedc_value *warnings, const char *code, const char *severity, const char *format,
                              ...) {
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    zedc_value *warning = zedc_put_object(warnings, NULL);
    zedc_put_text(warning, "code", code);
    zedc_put_text(warning, "message", message);
    zedc_put_text(warning, "severity", severity);
}

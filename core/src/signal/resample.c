#include "signal/resample.h"
#include "signal/statistics.h"

static double cubic(double before, double from, double to, double after, double u) {
    return (u + 1) * (u - 2) * ((u - 1) * from - u * to) / 2 +
           u * (u - 1) * ((u + 1) * after - (u - 2) * before) / 6;
}

double zedc_sample_at(const double *x, size_t count, double position) {
    position = zedc_clamp(position, 0, (double)count - 1);
    size_t i = (size_t)position;
    double u = position - i;
    if (u == 0)
        return x[i];
    if (i > 0 && i + 2 < count && isfinite(x[i - 1] + x[i + 2]))
        return cubic(x[i - 1], x[i], x[i + 1], x[i + 2], u);
    return x[i] + u * (x[i + 1] - x[i]);
}

void zedc_sample_each(const double *x, size_t count, double *positions, size_t length) {
    double last_inner = (double)count - 2;
    for (size_t k = 0; k < length; k++) {
        double position = positions[k], value = NAN;
        /* Away from the ends, the gaps and the samples themselves, there is nothing to decide. */
        if (position > 1 && position < last_inner && position < INT32_MAX) {
            int32_t i = (int32_t)position; /* signed, because that conversion is one instruction */
            double u = position - i;
            if (u > 0)
                value = cubic(x[i - 1], x[i], x[i + 1], x[i + 2], u);
            if (!(fabs(x[i - 1] + x[i + 2]) < INFINITY))
                value = NAN;
        }
        positions[k] = isnan(value) ? zedc_sample_at(x, count, position) : value;
    }
}

double zedc_periodic_at(const double *x, size_t count, double position) {
    ptrdiff_t i = (ptrdiff_t)floor(position);
    return cubic(x[zedc_wrap(i - 1, count)], x[zedc_wrap(i, count)], x[zedc_wrap(i + 1, count)],
                 x[zedc_wrap(i + 2, count)], position - i);
}

void zedc_decimate(const double *x, size_t count, size_t factor, double *out) {
    for (size_t i = 0; i < count / factor; i++)
        out[i] = zedc_mean(x + i * factor, factor);
}

static double secant(const double *time, const double *x, size_t i) {
    return (x[i + 1] - x[i]) / (time[i + 1] - time[i]);
}

static double monotone_slope(const double *time, const double *x, size_t count, size_t i) {
    if (i == 0 || i + 1 == count)
        return secant(time, x, i == 0 ? 0 : i - 1);
    double left = secant(time, x, i - 1), right = secant(time, x, i);
    if (!(left * right > 0))
        return 0;
    double before = time[i] - time[i - 1], after = time[i + 1] - time[i];
    return 3 * (before + after) / ((2 * after + before) / left + (after + 2 * before) / right);
}

double zedc_monotone_at(const double *time, const double *x, size_t count, size_t i, double at) {
    double step = time[i + 1] - time[i], u = zedc_clamp((at - time[i]) / step, 0, 1);
    double from = step * monotone_slope(time, x, count, i), to = step * monotone_slope(time, x, count, i + 1);
    return x[i] + u * u * (3 - 2 * u) * (x[i + 1] - x[i]) + u * (1 - u) * ((1 - u) * from - u * to);
}

double zedc_vertex_offset(double before, double at, double after) {
    double bend = before - 2 * at + after;
    return fabs(bend) > 0 ? zedc_clamp((before - after) / (2 * bend), -0.5, 0.5) : 0;
}

double zedc_vertex_height(double before, double at, double after) {
    return at + (after - before) * zedc_vertex_offset(before, at, after) / 4;
}

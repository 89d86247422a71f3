#include "signal/statistics.h"

double zedc_mean(const double *x, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += x[i];
    return count > 0 ? sum / count : NAN;
}

double zedc_sd(const double *x, size_t count) {
    double mean = zedc_mean(x, count), squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += zedc_square(x[i] - mean);
    return count > 1 ? sqrt(squares / (count - 1)) : NAN;
}

double zedc_dot(const double *x, const double *y, size_t count) {
    /* Four sums let the compiler use SIMD without reordering, so every build rounds alike. */
    double sums[4] = {0};
    size_t i = 0;
    for (; i + 4 <= count; i += 4)
        for (size_t lane = 0; lane < 4; lane++)
            sums[lane] += x[i + lane] * y[i + lane];
    for (; i < count; i++)
        sums[0] += x[i] * y[i];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

double zedc_correlation(const double *x, const double *y, size_t count) {
    zedc_regression line = {0};
    for (size_t i = 0; i < count; i++)
        zedc_regression_add(&line, x[i], y[i]);
    return zedc_regression_r(&line);
}

/* Hoare's selection: afterwards x[rank] is in its sorted place, with nothing smaller after it. */
static void select_rank(double *x, ptrdiff_t count, ptrdiff_t rank) {
    uint32_t dice = 1;
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        dice = dice * 1664525U + 1013904223U; /* a fixed pivot is quadratic on periodic data */
        double pivot = x[low + (ptrdiff_t)((dice >> 4) % (uint32_t)(high - low + 1))];
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (i < high && x[i] < pivot)
                i++;
            while (j > low && x[j] > pivot)
                j--;
            if (i <= j) {
                double held = x[i];
                x[i++] = x[j];
                x[j--] = held;
            }
        }
        if (j < rank)
            low = i;
        if (rank < i)
            high = j;
    }
}

double zedc_quantile(double *x, size_t count, double share) {
    if (count == 0)
        return NAN;
    double place = share * (count - 1);
    size_t rank = zedc_min_size((size_t)place, count - 1);
    select_rank(x, (ptrdiff_t)count, (ptrdiff_t)rank);
    if (rank + 1 >= count)
        return x[rank];
    const double *above = x + rank + 1;
    return x[rank] + (place - rank) * (above[zedc_argmin(above, count - rank - 1)] - x[rank]);
}

double zedc_median(double *x, size_t count) {
    return zedc_quantile(x, count, 0.5);
}

double zedc_local_median(const double *x, size_t count, size_t at, size_t reach) {
    double near[31];
    size_t found = 0;
    for (size_t i = at > reach ? at - reach : 0; i < count && i <= at + reach && found < ZEDC_COUNT(near); i++)
        if (isfinite(x[i]))
            near[found++] = x[i];
    return zedc_median(near, found);
}

static size_t extreme(const double *x, size_t count, double sign) {
    size_t best = 0;
    double highest = -INFINITY;
    for (size_t i = 0; i < count; i++)
        if (sign * x[i] > highest) {
            highest = sign * x[i];
            best = i;
        }
    return best;
}

size_t zedc_argmax(const double *x, size_t count) {
    return extreme(x, count, 1);
}

size_t zedc_argmin(const double *x, size_t count) {
    return extreme(x, count, -1);
}

double zedc_range(const double *x, size_t count) {
    return count > 0 ? x[zedc_argmax(x, count)] - x[zedc_argmin(x, count)] : NAN;
}

void zedc_regression_add(zedc_regression *line, double x, double y) {
    double step = x - line->x.mean;
    zedc_tally_add(&line->x, x);
    zedc_tally_add(&line->y, y);
    line->products += step * (y - line->y.mean);
}

double zedc_regression_slope(const zedc_regression *line) {
    return line->x.squares > 0 ? line->products / line->x.squares : NAN;
}

double zedc_regression_intercept(const zedc_regression *line) {
    return line->y.mean - zedc_regression_slope(line) * line->x.mean;
}

double zedc_regression_r(const zedc_regression *line) {
    double scale = sqrt(line->x.squares) * sqrt(line->y.squares);
    return scale > 0 ? zedc_clamp(line->products / scale, -1, 1) : NAN;
}

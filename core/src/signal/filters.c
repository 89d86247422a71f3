#include "signal/filters.h"

static double held_at(const double *x, size_t count, ptrdiff_t i) {
    return x[i < 0 ? 0 : zedc_min_size((size_t)i, count - 1)];
}

/* A running sum that a gap does not spoil for good. */
typedef struct {
    double sum;
    ptrdiff_t gaps;
} window;

static void slide(window *w, double x, int direction) {
    if (isnan(x))
        w->gaps += direction;
    else
        w->sum += direction * x;
}

void zedc_step_response(const double *x, size_t count, size_t width, double *out) {
    window before = {0}, after = {0};
    ptrdiff_t reach = (ptrdiff_t)width;
    for (ptrdiff_t j = 1; j <= reach; j++) {
        slide(&before, x[0], 1);
        slide(&after, held_at(x, count, j), 1);
    }
    for (ptrdiff_t i = 0; i < (ptrdiff_t)count; i++) {
        out[i] = before.gaps + after.gaps > 0 ? 0 : (after.sum - before.sum) / width;
        slide(&before, x[i], 1);
        slide(&before, held_at(x, count, i - reach), -1);
        slide(&after, held_at(x, count, i + reach + 1), 1);
        slide(&after, held_at(x, count, i + 1), -1);
    }
}

double zedc_periodic_mean(const double *x, size_t count, ptrdiff_t at, size_t reach) {
    double sum = 0;
    for (ptrdiff_t j = -(ptrdiff_t)reach; j <= (ptrdiff_t)reach; j++)
        sum += x[zedc_wrap(at + j, count)];
    return sum / (2.0 * reach + 1);
}

/* The weight at offset j is j * (linear - cubic * j^2), from the normal equations of the odd terms. */
typedef struct {
    double linear, cubic;
} slope_weights;

static slope_weights weights_for(size_t reach) {
    if (reach < 2)
        return (slope_weights){0.5, 0};
    double m = (double)reach, s2 = m * (m + 1) * (2 * m + 1) / 3;
    double s4 = s2 * (3 * m * m + 3 * m - 1) / 5, s6 = s2 * (3 * m * m * m * (m + 2) - 3 * m + 1) / 7;
    double determinant = s2 * s6 - s4 * s4;
    return (slope_weights){s6 / determinant, s4 / determinant};
}

double zedc_periodic_slope(const double *x, size_t count, ptrdiff_t at, size_t reach) {
    slope_weights weights = weights_for(reach);
    double slope = 0;
    for (ptrdiff_t j = 1; j <= (ptrdiff_t)zedc_max_size(reach, 1); j++)
        slope += j * (weights.linear - weights.cubic * j * j) *
                 (x[zedc_wrap(at + j, count)] - x[zedc_wrap(at - j, count)]);
    return slope;
}

double zedc_slope_noise_gain(size_t reach) {
    return sqrt(weights_for(reach).linear);
}

double zedc_white_noise_sd(const double *x, size_t count) {
    double limit = INFINITY, mean = 0;
    for (int pass = 0; pass < 3; pass++) {
        double sum = 0, used = 0;
        for (ptrdiff_t i = 0; i < (ptrdiff_t)count; i++) {
            double size = fabs(x[zedc_wrap(i - 2, count)] + x[zedc_wrap(i + 2, count)] + 6 * x[i] -
                               4 * (x[zedc_wrap(i - 1, count)] + x[zedc_wrap(i + 1, count)]));
            if (size <= limit) {
                sum += size;
                used += 1;
            }
        }
        mean = used > 0 ? sum / used : 0;
        limit = 4 * mean; /* corners of the waveform are not noise */
    }
    return mean * sqrt(ZEDC_PI / 2 / 70);
}

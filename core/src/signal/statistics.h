/* Descriptive statistics. With too few values, each gives NaN. */
#ifndef ZEDC_STATISTICS_H
#define ZEDC_STATISTICS_H

#include "base/common.h"

double zedc_mean(const double *x, size_t count);
/* Sample standard deviation. */
double zedc_sd(const double *x, size_t count);
double zedc_dot(const double *x, const double *y, size_t count);
double zedc_correlation(const double *x, const double *y, size_t count);

/* Interpolated quantile (0 to 1) of finite values. Reorders them. */
double zedc_quantile(double *x, size_t count, double share);
double zedc_median(double *x, size_t count);
/* The median of the finite values among x[at - reach ... at + reach], for a reach of at most 15. */
double zedc_local_median(const double *x, size_t count, size_t at, size_t reach);

/* These pass over NaN. */
size_t zedc_argmax(const double *x, size_t count);
size_t zedc_argmin(const double *x, size_t count);
double zedc_range(const double *x, size_t count);

/* Mean and spread of values that come one at a time (Welford's update). Starts zeroed. */
typedef struct {
    double count, mean, squares;
} zedc_tally;

static inline void zedc_tally_add(zedc_tally *tally, double x) {
    double step = x - tally->mean;
    tally->count += 1;
    tally->mean += step / tally->count;
    tally->squares += step * (x - tally->mean);
}

static inline double zedc_tally_sd(const zedc_tally *tally) {
    return tally->count > 1 ? sqrt(tally->squares / (tally->count - 1)) : NAN;
}

/* Least-squares line through points that come one at a time. Starts zeroed. */
typedef struct {
    zedc_tally x, y;
    double products;
} zedc_regression;

void zedc_regression_add(zedc_regression *line, double x, double y);
double zedc_regression_slope(const zedc_regression *line);
double zedc_regression_intercept(const zedc_regression *line);
double zedc_regression_r(const zedc_regression *line);

#endif

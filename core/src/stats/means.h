/* t tests (Student 1908, Welch 1947). */
#ifndef ZEDC_MEANS_H
#define ZEDC_MEANS_H

#include "stats/cohort.h"

typedef struct {
    zedc_quantity difference, low, high, t, df, p;
} zedc_mean_test;

/* A sum of the means of independent samples, each added or subtracted. Starts zeroed.
 * Its df are Welch and Satterthwaite's: (sum of v)² / sum of v² / (n - 1), where v is the variance of a mean.
 * One sample of differences thus gives the paired t test, and two samples give Welch's. */
typedef struct {
    double sum, variance, df_divisor;
    bool lacks_mean, lacks_spread;
} zedc_contrast;

void zedc_contrast_add(zedc_contrast *contrast, zedc_sample sample, double sign);
/* Against zero. `size` is that of the values measured, which tells variation from rounding. */
zedc_mean_test zedc_test_contrast(const zedc_contrast *contrast, double size);

zedc_mean_test zedc_no_mean_test(zedc_quantity difference, const char *reason);

#endif

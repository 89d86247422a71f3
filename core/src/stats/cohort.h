/* What the cohort statistics share. */
#ifndef ZEDC_COHORT_H
#define ZEDC_COHORT_H

#include "report/report.h"
#include "signal/statistics.h"
#include "zedc/statistics.h"

extern const zedc_layout zedc_group_layout, zedc_anova_layout, zedc_pair_layout, zedc_regression_layout,
    zedc_agreement_layout, zedc_mean_test_layout, zedc_rank_test_layout, zedc_comparison_layout;

/* The level of significance, and what a 95% interval leaves out. */
#define ZEDC_ALPHA 0.05

/* NaN marks a missing value. */
typedef struct {
    const double *values;
    size_t count;
} zedc_sample;

static inline zedc_tally zedc_tally_of(zedc_sample sample) {
    zedc_tally tally = {0};
    for (size_t i = 0; i < sample.count; i++)
        if (!isnan(sample.values[i]))
            zedc_tally_add(&tally, sample.values[i]);
    return tally;
}

/* Differences of rounding are not variation, and would give a p of any size. */
static inline bool zedc_is_variation(double sd, double size) {
    return sd > 1e-12 * fabs(size);
}

static inline zedc_status zedc_check_cohort(const double *values, size_t count, zedc_error *error) {
    if (count > 0 && !values)
        return ZEDC_REFUSE_ARGUMENT(error, "The values must not be null.");
    for (size_t i = 0; i < count; i++)
        if (fabs(values[i]) > 1e100)
            return ZEDC_REFUSE_ARGUMENT(error, "Value %zu is infinite or over 1e100. Mark a missing one as NaN.",
                                        i + 1);
    return ZEDC_OK;
}

#endif

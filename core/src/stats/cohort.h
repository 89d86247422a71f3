/* What the cohort statistics share. */
#ifndef ZEDC_COHORT_H
#define ZEDC_COHORT_H

#include "analysis/report.h"
#include "signal/statistics.h"
#include "zedc/statistics.h"

extern const zedc_section zedc_group_section, zedc_anova_section, zedc_pair_section, zedc_regression_section,
    zedc_agreement_section;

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

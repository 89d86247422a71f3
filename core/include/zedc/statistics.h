/* Statistics over a cohort (Tukey 1953, Kramer 1956, Bland and Altman 1986).
 * NaN marks a missing value, which is passed over; an infinity is ZEDC_BAD_ARGUMENT.
 * Too few or constant values are no error: the figures that need more are null, with a reason. */
#ifndef ZEDC_COHORT_STATISTICS_H
#define ZEDC_COHORT_STATISTICS_H

#include "zedc/report.h"
#include "zedc/status.h"

ZEDC_BEGIN_DECLS

#define ZEDC_MOST_GROUPS 50

/* Each group's mean, SD and box, a one-way ANOVA, and Tukey-Kramer tests of all pairs.
 * `values` holds the groups one after another, and `sizes` says how many values each has. */
zedc_status zedc_compare_groups(const double *values, const size_t *sizes, size_t group_count, zedc_report **report,
                                zedc_error *error);

/* The regression of y on x, Pearson's r, and Bland and Altman's agreement of y - x. */
zedc_status zedc_compare_methods(const double *x, const double *y, size_t count, zedc_report **report,
                                 zedc_error *error);

/* Each value less its baseline, and that as a percentage of the baseline's size. */
zedc_status zedc_compare_with_baseline(const double *baseline, const double *values, size_t count,
                                       zedc_report **report, zedc_error *error);

ZEDC_END_DECLS

#endif

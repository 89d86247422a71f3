/* Statistics over a cohort. docs/statistics.md gives the methods. Every p is two-sided.
 * NaN marks a missing value, which is passed over; an infinity is ZEDC_BAD_ARGUMENT.
 * Too few or constant values are no error: the figures that need more are null, with a reason. */
#ifndef ZEDC_COHORT_STATISTICS_H
#define ZEDC_COHORT_STATISTICS_H

#include "zedc/report.h"
#include "zedc/status.h"

ZEDC_BEGIN_DECLS

#define ZEDC_MOST_GROUPS 50

/* Whose each of `count` values is. A list may be NULL, and a name NULL or empty, where it is not given. */
typedef struct {
    size_t count;
    const char *const *subjects, *const *groups, *const *conditions;
    /* The order of the conditions, baseline first. Others follow as they first appear, and so do the groups. */
    const char *const *order;
    size_t order_count;
    /* For angles, the size of a whole turn: 360 or 2 pi. Otherwise 0. */
    double turn;
} zedc_design;

/* Describes each group in each condition, picks the tests that fit the design, and says why. */
zedc_status zedc_compare_design(const zedc_design *design, const double *values, zedc_report **report,
                                zedc_error *error);

/* The mean curve of each group in each condition, with its SD and SEM between subjects.
 * `values` holds the design's `count` curves one after another, each of `length` values. */
zedc_status zedc_average_curves(const zedc_design *design, const double *values, size_t length,
                                zedc_report **report, zedc_error *error);

/* The paired t test and Wilcoxon's signed-rank test of y - x. */
zedc_status zedc_compare_paired(const double *x, const double *y, size_t count, zedc_report **report,
                                zedc_error *error);

/* Welch's t test and the Mann-Whitney test of y - x. */
zedc_status zedc_compare_unpaired(const double *x, size_t x_count, const double *y, size_t y_count,
                                  zedc_report **report, zedc_error *error);

/* A repeated-measures ANOVA with the Greenhouse-Geisser correction, of the subjects that have every condition.
 * `values` holds the conditions one after another, each with one value for every subject. */
zedc_status zedc_compare_repeated(const double *values, size_t subject_count, size_t condition_count,
                                  zedc_report **report, zedc_error *error);

/* Holm's correction of a family of p values. */
zedc_status zedc_adjust_holm(const double *p, size_t count, zedc_report **report, zedc_error *error);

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

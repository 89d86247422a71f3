/* Describing a group, and comparing several (Tukey 1953, Kramer 1956). */
#ifndef ZEDC_GROUPS_H
#define ZEDC_GROUPS_H

#include "stats/distributions.h"
#include "stats/means.h"

typedef struct {
    zedc_quantity count, mean, sd, sem, median, lower_quartile, upper_quartile, lower_whisker, upper_whisker;
} zedc_group;

typedef struct {
    zedc_quantity f, p, df_between, df_within, epsilon;
} zedc_anova;

typedef struct {
    zedc_anova anova;
    double groups, variance, critical; /* pooled within the groups; of the studentized range */
} zedc_one_way;

static inline zedc_anova zedc_anova_of(double f, double df_between, double df_within) {
    return (zedc_anova){.f = zedc_known(f),
                        .p = zedc_known(zedc_f_tail(f, df_between, df_within)),
                        .df_between = zedc_known(df_between),
                        .df_within = zedc_known(df_within)};
}

static inline zedc_anova zedc_no_anova(const char *reason) {
    zedc_quantity none = zedc_unknown(reason);
    return (zedc_anova){.f = none, .p = none, .df_between = none, .df_within = none};
}

/* Of values that are all there. Reorders them. */
zedc_group zedc_describe_group(double *x, size_t count);

zedc_one_way zedc_one_way_of(const zedc_tally *tallies, size_t count);
/* The first mean less the second, with an interval and a p that allow for all pairs. */
zedc_mean_test zedc_tukey(const zedc_one_way *all, const zedc_tally *first, const zedc_tally *second);

#endif

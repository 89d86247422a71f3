/* One quantity in several groups. */
#include "stats/groups.h"
#include "stats/distributions.h"

typedef struct {
    zedc_quantity first, second, difference, low, high, p;
} pair;

#define GROUP(...) ZEDC_FIELD(zedc_group, __VA_ARGS__)
static const zedc_field group_fields[] = {
    GROUP(count, "n", "", "How many values the group has."),
    GROUP(mean, "Mean", "", "Their mean."),
    GROUP(sd, "SD", "", "Their sample standard deviation."),
    GROUP(sem, "SEM", "", "The standard error of their mean."),
    GROUP(median, "Median", "", "Their median."),
    GROUP(lower_quartile, "Lower quartile", "", "Interpolated linearly, as by default in R and NumPy."),
    GROUP(upper_quartile, "Upper quartile", "", "Likewise."),
    GROUP(lower_whisker, "Lower whisker", "", "The lowest value within 1.5 interquartile ranges of the box."),
    GROUP(upper_whisker, "Upper whisker", "", "The highest such value."),
};
static const zedc_field anova_fields[] = {
    ZEDC_FIELD(zedc_anova, f, "F", "", "The variance between the groups over that within them."),
    ZEDC_FIELD(zedc_anova, p, "p", "", "The chance of so large an F if all groups had one mean and one variance."),
    ZEDC_FIELD(zedc_anova, df_between, "df between", "", "The groups that have values, less one."),
    ZEDC_FIELD(zedc_anova, df_within, "df within", "", "The values less those groups."),
    ZEDC_FIELD(zedc_anova, epsilon, "Epsilon", "",
               "Of repeated measures: Greenhouse and Geisser's factor, which both df have been multiplied by.",
               ZEDC_OPTIONAL),
};
static const zedc_field pair_fields[] = {
    ZEDC_FIELD(pair, first, "First group", "", "Its index, from 0."),
    ZEDC_FIELD(pair, second, "Second group", "", "Its index, from 0."),
    ZEDC_FIELD(pair, difference, "Difference", "", "The first mean less the second."),
    ZEDC_FIELD(pair, low, "95% interval, from", "",
               "The intervals of all pairs hold together with 95% confidence."),
    ZEDC_FIELD(pair, high, "95% interval, to", "", "Their upper end."),
    ZEDC_FIELD(pair, p, "p", "", "By the Tukey-Kramer test, which allows for all pairs and unequal groups."),
};
const zedc_layout zedc_group_layout = ZEDC_LAYOUT("Group", zedc_group, group_fields),
                  zedc_anova_layout = ZEDC_LAYOUT("Anova", zedc_anova, anova_fields),
                  zedc_pair_layout = ZEDC_LAYOUT("Pair", pair, pair_fields);

typedef struct {
    const double *values;
    const size_t *sizes;
    size_t count;
} grouping;

zedc_group zedc_describe_group(double *x, size_t count) {
    zedc_quantity none = zedc_unknown("The group has no values.");
    if (count == 0)
        return (zedc_group){zedc_known(0), none, none, none, none, none, none, none, none};
    zedc_tally tally = zedc_tally_of((zedc_sample){x, count});
    double lower = zedc_quantile(x, count, 0.25), upper = zedc_quantile(x, count, 0.75),
           reach = 1.5 * (upper - lower);
    double least = lower, most = upper;
    for (size_t i = 0; i < count; i++)
        if (x[i] >= lower - reach && x[i] <= upper + reach) {
            least = fmin(least, x[i]);
            most = fmax(most, x[i]);
        }
    const char *single = "An SD needs two values.";
    return (zedc_group){zedc_known(count),
                        zedc_known(tally.mean),
                        zedc_known_if(count > 1, zedc_tally_sd(&tally), single),
                        zedc_known_if(count > 1, zedc_tally_sd(&tally) / sqrt(tally.count), single),
                        zedc_known(zedc_median(x, count)),
                        zedc_known(lower),
                        zedc_known(upper),
                        zedc_known(least),
                        zedc_known(most)};
}

zedc_one_way zedc_one_way_of(const zedc_tally *tallies, size_t count) {
    double groups = 0, total = 0, sum = 0, within = 0, between = 0, size = 0;
    for (size_t g = 0; g < count; g++) {
        groups += tallies[g].count > 0;
        total += tallies[g].count;
        sum += tallies[g].count * tallies[g].mean;
        within += tallies[g].squares;
        size = fmax(size, fabs(tallies[g].mean));
    }
    double df = total - groups;
    const char *reason = groups < 2 ? "The test needs two groups with values."
                         : df < 1   ? "The test needs a group with two values or more."
                         : !zedc_is_variation(sqrt(within / df), size) ? "The values do not vary within any group."
                                                                       : NULL;
    if (reason)
        return (zedc_one_way){.anova = zedc_no_anova(reason)};
    for (size_t g = 0; g < count; g++)
        between += tallies[g].count * zedc_square(tallies[g].mean - sum / total);
    return (zedc_one_way){zedc_anova_of(between / (groups - 1) / (within / df), groups - 1, df), groups,
                          within / df, zedc_range_quantile(ZEDC_ALPHA, groups, df)};
}

zedc_mean_test zedc_tukey(const zedc_one_way *all, const zedc_tally *first, const zedc_tally *second) {
    double difference = first->mean - second->mean;
    if (!all->anova.p.known)
        return zedc_no_mean_test(zedc_known(difference), all->anova.p.reason);
    double df = all->anova.df_within.value,
           error = sqrt(all->variance / 2 * (1 / first->count + 1 / second->count));
    return (zedc_mean_test){zedc_known(difference),
                            zedc_known(difference - all->critical * error),
                            zedc_known(difference + all->critical * error),
                            zedc_known(difference / error / sqrt(2)),
                            zedc_known(df),
                            zedc_known(zedc_range_tail(fabs(difference) / error, all->groups, df))};
}

static void add_tests(zedc_value *root, const zedc_tally *tallies, size_t count) {
    zedc_one_way all = zedc_one_way_of(tallies, count);
    zedc_put_fields(zedc_put_object(root, "anova"), &zedc_anova_layout, &all.anova);
    zedc_value *pairs = zedc_put_list(root, "pairs");
    for (size_t a = 0; all.anova.p.known && a < count; a++)
        for (size_t b = a + 1; b < count; b++) {
            if (tallies[a].count == 0 || tallies[b].count == 0)
                continue;
            zedc_mean_test test = zedc_tukey(&all, &tallies[a], &tallies[b]);
            zedc_put_fields(zedc_put_object(pairs, NULL), &zedc_pair_layout,
                            &(pair){zedc_known(a), zedc_known(b), test.difference, test.low, test.high, test.p});
        }
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const grouping *given = input;
    if (!given->sizes || given->count < 1 || given->count > ZEDC_MOST_GROUPS)
        return ZEDC_REFUSE_ARGUMENT(job->error, "Give from 1 to %d groups.", ZEDC_MOST_GROUPS);
    zedc_tally tallies[ZEDC_MOST_GROUPS] = {{0}};
    zedc_value *list = zedc_put_list(report->root, "groups");
    for (size_t g = 0, first = 0; g < given->count; first += given->sizes[g++]) {
        const double *values = given->values ? given->values + first : NULL;
        ZEDC_TRY(zedc_check_cohort(values, given->sizes[g], job->error));
        double *present = zedc_doubles(job->scratch, given->sizes[g] + 1);
        if (!present)
            return ZEDC_OUT_OF_MEMORY;
        size_t count = 0;
        for (size_t i = 0; values && i < given->sizes[g]; i++)
            if (!isnan(values[i]))
                zedc_tally_add(&tallies[g], present[count++] = values[i]);
        zedc_group described = zedc_describe_group(present, count);
        zedc_put_fields(zedc_put_object(list, NULL), &zedc_group_layout, &described);
    }
    add_tests(report->root, tallies, given->count);
    return ZEDC_OK;
}

zedc_status zedc_compare_groups(const double *values, const size_t *sizes, size_t group_count, zedc_report **report,
                                zedc_error *error) {
    return zedc_make_report(fill, &(grouping){values, sizes, group_count}, NULL, report, error);
}

/* A subject's profile is its values less their mean. With k conditions, and S the sums of products of the profiles
 * about their group's mean profile, the error sum of squares is trace(S), and
 * epsilon = trace(S)² / ((k - 1) trace(S²)). */
#include "stats/repeated.h"
#include "stats/two_samples.h"

static const zedc_field fields[] = {
    ZEDC_FIELD(zedc_repeated, count, "n", "", "The subjects in the ANOVA."),
    ZEDC_MERGED(zedc_repeated, anova, &zedc_anova_layout),
};
const zedc_layout zedc_repeated_layout = ZEDC_LAYOUT("Repeated", zedc_repeated, fields);

/* False if the subject lacks a condition. */
static bool profile_of(const zedc_sample *cells, size_t conditions, size_t subject, double *profile) {
    for (size_t c = 0; c < conditions; c++)
        profile[c] = cells[c].values[subject];
    double mean = zedc_mean(profile, conditions);
    for (size_t c = 0; c < conditions; c++)
        profile[c] -= mean;
    return !isnan(mean);
}

/* Finds a group's mean profile, adds to S by Welford's update, and returns how many subjects count. */
static double add_group(const zedc_sample *cells, size_t conditions, double *mean, double *products) {
    double count = 0, profile[ZEDC_MOST_GROUPS];
    for (size_t subject = 0; subject < cells[0].count; subject++) {
        if (!profile_of(cells, conditions, subject, profile))
            continue;
        count++;
        for (size_t a = 0; a < conditions; a++)
            for (size_t b = 0; b < conditions; b++)
                products[a * conditions + b] +=
                    (profile[a] - mean[a]) * (profile[b] - mean[b]) * (count - 1) / count;
        for (size_t c = 0; c < conditions; c++)
            mean[c] += (profile[c] - mean[c]) / count;
    }
    return count;
}

zedc_repeated zedc_test_repeated(zedc_pool *scratch, const zedc_sample *cells, size_t groups, size_t conditions,
                                 double size) {
    double *products = zedc_doubles(scratch, conditions * conditions), overall[ZEDC_MOST_GROUPS] = {0};
    double total = 0, effect = 0, error = 0, shares = 0;
    bool each_has_one = true;
    for (size_t g = 0; products && g < groups; g++) {
        double mean[ZEDC_MOST_GROUPS] = {0}, count = add_group(cells + g * conditions, conditions, mean, products);
        each_has_one &= count > 0;
        /* One group's mean profile is held against zero; those of several against their common mean. */
        for (size_t c = 0; count > 0 && c < conditions; c++) {
            double step = mean[c] - overall[c];
            effect += count * step * step * (groups == 1 ? 1 : total / (total + count));
            overall[c] += step * count / (total + count);
        }
        total += count;
    }
    double steps = (double)conditions - 1, df_effect = fmax((double)groups - 1, 1) * steps,
           df_error = (total - (double)groups) * steps;
    if (!products || !each_has_one || df_error < 1)
        return (zedc_repeated){zedc_known(total), zedc_no_anova("Too few subjects have every condition.")};
    for (size_t c = 0; c < conditions; c++)
        error += products[c * conditions + c];
    if (!zedc_is_variation(sqrt(error / df_error), size))
        return (zedc_repeated){zedc_known(total), zedc_no_anova("The changes do not vary between subjects.")};
    for (size_t i = 0; i < conditions * conditions; i++)
        shares += zedc_square(products[i] / error);
    double epsilon = fmin(1, 1 / (steps * shares));
    zedc_anova anova =
        zedc_anova_of(effect / df_effect / (error / df_error), epsilon * df_effect, epsilon * df_error);
    anova.epsilon = zedc_known(epsilon);
    return (zedc_repeated){zedc_known(total), anova};
}

typedef struct {
    const double *values;
    size_t subjects, conditions;
} request;

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const request *given = input;
    if (given->conditions < 2 || given->conditions > ZEDC_MOST_GROUPS)
        return ZEDC_REFUSE_ARGUMENT(job->error, "Give from 2 to %d conditions.", ZEDC_MOST_GROUPS);
    zedc_sample all = {given->values, given->subjects * given->conditions}, cells[ZEDC_MOST_GROUPS] = {{0}};
    ZEDC_TRY(zedc_check_cohort(all.values, all.count, job->error));
    for (size_t c = 0; all.count > 0 && c < given->conditions; c++)
        cells[c] = (zedc_sample){all.values + c * given->subjects, given->subjects};
    zedc_repeated test = zedc_test_repeated(job->scratch, cells, 1, given->conditions, zedc_size_of(all));
    zedc_put_fields(report->root, &zedc_repeated_layout, &test);
    return ZEDC_OK;
}

zedc_status zedc_compare_repeated(const double *values, size_t subject_count, size_t condition_count,
                                  zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, &(request){values, subject_count, condition_count}, NULL, report, error);
}

/* Two methods on the same recordings. */
#include "stats/cohort.h"
#include "stats/distributions.h"

typedef struct {
    zedc_quantity count, slope, intercept, r, p;
} regression;

typedef struct {
    zedc_quantity bias, sd, low, high;
    zedc_series means, differences;
} agreement;

static const zedc_field regression_fields[] = {
    ZEDC_FIELD(regression, count, "Pairs", "", "The recordings that have both values."),
    ZEDC_FIELD(regression, slope, "Slope", "", "Of the least-squares line of the second method on the first."),
    ZEDC_FIELD(regression, intercept, "Intercept", "", "That line's value where the first method gives 0."),
    ZEDC_FIELD(regression, r, "Pearson's r", "", "How closely the points follow a line. It says nothing of bias."),
    ZEDC_FIELD(regression, p, "p", "",
               "The chance of so large an r, of either sign, if the methods were unrelated."),
};
static const zedc_field agreement_fields[] = {
    ZEDC_FIELD(agreement, bias, "Bias", "", "The mean of the second method less the first."),
    ZEDC_FIELD(agreement, sd, "SD of the differences", "", "Their sample standard deviation."),
    ZEDC_FIELD(agreement, low, "Lower limit", "",
               "The bias less 1.96 SD. About 95% of differences lie between the limits."),
    ZEDC_FIELD(agreement, high, "Upper limit", "", "The bias plus 1.96 SD."),
    ZEDC_FIELD(agreement, means, "Mean of both", "", "For each complete pair."),
    ZEDC_FIELD(agreement, differences, "Difference", "", "For each complete pair, the second less the first."),
};
const zedc_layout zedc_regression_layout = ZEDC_LAYOUT("Regression", regression, regression_fields),
                  zedc_agreement_layout = ZEDC_LAYOUT("Agreement", agreement, agreement_fields);

typedef struct {
    const double *x, *y;
    size_t count;
} methods;

static regression regress(const zedc_regression *line) {
    double count = line->x.count;
    bool varies = zedc_is_variation(zedc_tally_sd(&line->x), line->x.mean) &&
                  zedc_is_variation(zedc_tally_sd(&line->y), line->y.mean);
    if (count < 3 || !varies) {
        zedc_quantity none = zedc_unknown(count < 3 ? "A regression needs three recordings with both values."
                                                    : "One of the two is the same in every recording.");
        return (regression){zedc_known(count), none, none, none, none};
    }
    double r = zedc_clamp(line->products / sqrt(line->x.squares) / sqrt(line->y.squares), -1, 1);
    return (regression){zedc_known(count), zedc_known(zedc_regression_slope(line)),
                        zedc_known(zedc_regression_intercept(line)), zedc_known(r),
                        zedc_known(zedc_f_tail((count - 2) * r * r / ((1 - r) * (1 + r)), 1, count - 2))};
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const methods *given = input;
    ZEDC_TRY(zedc_check_cohort(given->x, given->count, job->error));
    ZEDC_TRY(zedc_check_cohort(given->y, given->count, job->error));
    double *means = zedc_doubles(job->scratch, given->count + 1),
           *differences = zedc_doubles(job->scratch, given->count + 1);
    if (!means || !differences)
        return ZEDC_OUT_OF_MEMORY;
    zedc_regression line = {0};
    zedc_tally apart = {0};
    size_t count = 0;
    for (size_t i = 0; i < given->count; i++) {
        double x = given->x[i], y = given->y[i];
        if (isnan(x) || isnan(y))
            continue;
        zedc_regression_add(&line, x, y);
        zedc_tally_add(&apart, y - x);
        means[count] = (x + y) / 2;
        differences[count++] = y - x;
    }
    regression fit = regress(&line);
    zedc_put_fields(zedc_put_object(report->root, "regression"), &zedc_regression_layout, &fit);
    double sd = zedc_tally_sd(&apart);
    const char *few = "Agreement needs two recordings with both values.";
    const char *no_limits = count < 2 ? few : "The difference is the same in every recording.";
    bool varies = zedc_is_variation(sd, fabs(line.x.mean) + fabs(line.y.mean));
    zedc_put_fields(zedc_put_object(report->root, "agreement"), &zedc_agreement_layout,
                    &(agreement){zedc_known_if(count > 1, apart.mean, few),
                                 zedc_known_if(varies, sd, no_limits),
                                 zedc_known_if(varies, apart.mean - 1.96 * sd, no_limits),
                                 zedc_known_if(varies, apart.mean + 1.96 * sd, no_limits),
                                 {means, count},
                                 {differences, count}});
    return ZEDC_OK;
}

zedc_status zedc_compare_methods(const double *x, const double *y, size_t count, zedc_report **report,
                                 zedc_error *error) {
    return zedc_make_report(fill, &(methods){x, y, count}, NULL, report, error);
}

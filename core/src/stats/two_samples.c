#include "stats/two_samples.h"

static const zedc_field fields[] = {
    ZEDC_FIELD(zedc_two_samples, count, "n", "", "The complete pairs; or the values of the later sample."),
    ZEDC_FIELD(zedc_two_samples, versus_count, "n of the other", "",
               "Without pairs: the values of the earlier one.", ZEDC_OPTIONAL),
    ZEDC_MERGED(zedc_two_samples, means, &zedc_mean_test_layout),
    ZEDC_PART(zedc_two_samples, ranks, &zedc_rank_test_layout),
};
const zedc_layout zedc_two_samples_layout = ZEDC_LAYOUT("TwoSamples", zedc_two_samples, fields);

double zedc_size_of(zedc_sample sample) {
    double size = 0;
    for (size_t i = 0; i < sample.count; i++)
        size = fmax(size, fabs(sample.values[i]));
    return size;
}

zedc_sample zedc_differences(zedc_pool *pool, zedc_sample x, zedc_sample y) {
    double *differences = zedc_doubles(pool, x.count + 1);
    for (size_t i = 0; differences && i < x.count; i++)
        differences[i] = y.values[i] - x.values[i];
    return (zedc_sample){differences, differences ? x.count : 0};
}

zedc_two_samples zedc_test_paired(zedc_pool *scratch, zedc_sample x, zedc_sample y, double size) {
    zedc_mark mark = scratch->last;
    zedc_sample differences = zedc_differences(scratch, x, y);
    zedc_contrast contrast = {0};
    zedc_contrast_add(&contrast, differences, 1);
    zedc_two_samples tests = {.count = zedc_known(zedc_tally_of(differences).count),
                              .means = zedc_test_contrast(&contrast, size),
                              .ranks = zedc_wilcoxon(scratch, differences, size)};
    zedc_release(scratch, mark);
    return tests;
}

zedc_two_samples zedc_test_unpaired(zedc_pool *scratch, zedc_sample x, zedc_sample y, double size) {
    zedc_mark mark = scratch->last;
    zedc_contrast contrast = {0};
    zedc_contrast_add(&contrast, y, 1);
    zedc_contrast_add(&contrast, x, -1);
    zedc_two_samples tests = {zedc_known(zedc_tally_of(y).count), zedc_known(zedc_tally_of(x).count),
                              zedc_test_contrast(&contrast, size), zedc_mann_whitney(scratch, x, y, size)};
    zedc_release(scratch, mark);
    return tests;
}

typedef struct {
    zedc_sample x, y;
    zedc_two_samples (*test)(zedc_pool *, zedc_sample, zedc_sample, double);
} request;

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const request *given = input;
    ZEDC_TRY(zedc_check_cohort(given->x.values, given->x.count, job->error));
    ZEDC_TRY(zedc_check_cohort(given->y.values, given->y.count, job->error));
    zedc_two_samples tests =
        given->test(job->scratch, given->x, given->y, fmax(zedc_size_of(given->x), zedc_size_of(given->y)));
    zedc_put_fields(report->root, &zedc_two_samples_layout, &tests);
    return ZEDC_OK;
}

zedc_status zedc_compare_paired(const double *x, const double *y, size_t count, zedc_report **report,
                                zedc_error *error) {
    return zedc_make_report(fill, &(request){{x, count}, {y, count}, zedc_test_paired}, NULL, report, error);
}

zedc_status zedc_compare_unpaired(const double *x, size_t x_count, const double *y, size_t y_count,
                                  zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, &(request){{x, x_count}, {y, y_count}, zedc_test_unpaired}, NULL, report, error);
}

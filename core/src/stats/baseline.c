/* Values beside those of a baseline, one by one. */
#include "stats/cohort.h"

typedef struct {
    const double *baseline, *values;
    size_t count;
} comparison;

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const comparison *given = input;
    ZEDC_TRY(zedc_check_cohort(given->baseline, given->count, job->error));
    ZEDC_TRY(zedc_check_cohort(given->values, given->count, job->error));
    double *difference = zedc_doubles(job->scratch, given->count + 1),
           *percent = zedc_doubles(job->scratch, given->count + 1);
    if (!difference || !percent)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < given->count; i++) {
        difference[i] = given->values[i] - given->baseline[i];
        /* Of the baseline's size, so that a rise is positive also from a negative baseline. */
        double share = 100 * difference[i] / fabs(given->baseline[i]);
        percent[i] = isfinite(share) ? share : NAN;
    }
    zedc_put_numbers(report->root, "difference", difference, given->count);
    zedc_put_numbers(report->root, "percent", percent, given->count);
    return ZEDC_OK;
}

zedc_status zedc_compare_with_baseline(const double *baseline, const double *values, size_t count,
                                       zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, &(comparison){baseline, values, count}, NULL, report, error);
}

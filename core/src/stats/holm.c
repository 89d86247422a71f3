#include "stats/holm.h"
#include "stats/cohort.h"
#include <stdlib.h>

static int by_p(const void *a, const void *b) {
    double x = **(double *const *)a, y = **(double *const *)b;
    return (x > y) - (x < y);
}

/* Of m tests, the smallest p is multiplied by m, the next by m - 1, and so on; none may overtake a smaller one. */
void zedc_holm(zedc_pool *scratch, double *p, size_t count) {
    double **sorted = (double **)zedc_take(scratch, count + 1, sizeof *sorted);
    if (!sorted)
        return;
    size_t tests = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(p[i]))
            sorted[tests++] = &p[i];
    qsort((void *)sorted, tests, sizeof *sorted, by_p);
    double highest = 0;
    for (size_t i = 0; i < tests; i++)
        *sorted[i] = highest = zedc_clamp((double)(tests - i) * *sorted[i], highest, 1);
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const zedc_sample *given = input;
    ZEDC_TRY(zedc_check_cohort(given->values, given->count, job->error));
    double *p = zedc_doubles(job->scratch, given->count + 1);
    if (!p)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < given->count; i++) {
        p[i] = given->values[i];
        if (p[i] < 0 || p[i] > 1)
            return ZEDC_REFUSE_ARGUMENT(job->error, "Value %zu is no probability. Give values from 0 to 1.", i + 1);
    }
    zedc_holm(job->scratch, p, given->count);
    zedc_put_numbers(report->root, "p", p, given->count);
    return ZEDC_OK;
}

zedc_status zedc_adjust_holm(const double *p, size_t count, zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, &(zedc_sample){p, count}, NULL, report, error);
}

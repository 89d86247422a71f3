/* Exports repeat each sample of a slow channel to fill the rows. Those steps would pass for high harmonics. */
#include "channels/gaps.h"
#include "signal/statistics.h"

#define RUNS_EXAMINED 2000
#define FEWEST_RUNS 12

static size_t end_of_run(const double *x, size_t count, size_t first) {
    size_t end = first + 1;
    while (end < count && x[end] == x[first])
        end++;
    return end;
}

/* A coarse converter also repeats values, but not on the upstroke, where it skips levels. */
static double hold_of(const double *x, size_t count) {
    double lengths[RUNS_EXAMINED], least_step = INFINITY, largest_step = 0;
    size_t runs = 0;
    for (size_t first = end_of_run(x, count, 0), end = 0; first < count && runs < RUNS_EXAMINED; first = end) {
        end = end_of_run(x, count, first);
        if (end == count || isnan(x[first - 1] + x[first] + x[end]))
            continue;
        lengths[runs++] = (double)(end - first);
        least_step = fmin(least_step, fabs(x[end] - x[first]));
        largest_step = fmax(largest_step, fabs(x[end] - x[first]));
    }
    if (runs < FEWEST_RUNS || largest_step < 2.5 * least_step)
        return 1;
    double shortest = floor(zedc_quantile(lengths, runs, 0.01));
    /* Where the rates are no multiples, the hold alternates between two lengths. */
    zedc_tally hold = {0};
    for (size_t i = 0; i < runs; i++)
        if (lengths[i] >= shortest && lengths[i] <= shortest + 1)
            zedc_tally_add(&hold, lengths[i]);
    return shortest >= 2 && hold.count > 0.3 * runs ? hold.mean : 1;
}

zedc_status zedc_drop_held_values(zedc_pool *pool, const double **values, size_t count, double *rows_a_sample) {
    const double *x = *values;
    *rows_a_sample = hold_of(x, count);
    if (*rows_a_sample == 1)
        return ZEDC_OK;
    double *sparse = zedc_doubles(pool, count);
    if (!sparse)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t first = 0, end = 0; first < count; first = end) {
        end = end_of_run(x, count, first);
        for (size_t i = first; i < end; i++)
            sparse[i] = NAN;
        size_t samples = zedc_round_within((end - first) / *rows_a_sample, 1, count);
        for (size_t j = 0; j < samples; j++)
            sparse[first + (size_t)((uint64_t)j * (end - first) / samples)] = x[first];
    }
    sparse[count - 1] = x[count - 1];
    *values = sparse;
    return ZEDC_OK;
}

/* The second of two samples against the first, by their means and by their ranks. */
#ifndef ZEDC_TWO_SAMPLES_H
#define ZEDC_TWO_SAMPLES_H

#include "stats/means.h"
#include "stats/ranks.h"

typedef struct {
    zedc_quantity count, versus_count;
    zedc_mean_test means;
    zedc_rank_test ranks;
} zedc_two_samples;

extern const zedc_layout zedc_two_samples_layout;

/* The largest magnitude among the values. */
double zedc_size_of(zedc_sample sample);
/* y - x, of samples of one length. Empty for lack of memory. */
zedc_sample zedc_differences(zedc_pool *pool, zedc_sample x, zedc_sample y);

/* `size` is that of the values measured, which tells variation from rounding. */
zedc_two_samples zedc_test_paired(zedc_pool *scratch, zedc_sample x, zedc_sample y, double size);
zedc_two_samples zedc_test_unpaired(zedc_pool *scratch, zedc_sample x, zedc_sample y, double size);

#endif

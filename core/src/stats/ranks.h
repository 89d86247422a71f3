/* Rank tests (Wilcoxon 1945, Mann and Whitney 1947). Tied values share their mean rank. */
#ifndef ZEDC_RANKS_H
#define ZEDC_RANKS_H

#include "stats/cohort.h"

typedef struct {
    const char *test, *method;
    zedc_quantity statistic, p, least_p;
} zedc_rank_test;

/* `size` is that of the values measured: what differs only by their rounding is tied, or zero. */
zedc_rank_test zedc_wilcoxon(zedc_pool *scratch, zedc_sample differences, double size);
zedc_rank_test zedc_mann_whitney(zedc_pool *scratch, zedc_sample x, zedc_sample y, double size);

#endif

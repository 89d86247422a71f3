/* The ANOVA of repeated measures, with the correction of Greenhouse and Geisser (1959). */
#ifndef ZEDC_REPEATED_H
#define ZEDC_REPEATED_H

#include "stats/groups.h"

typedef struct {
    zedc_quantity count;
    zedc_anova anova;
} zedc_repeated;

extern const zedc_layout zedc_repeated_layout;

/* `cells` holds each group's conditions in turn, each with one value for every subject of that group. Only subjects
 * with every condition count. Of one group, it tests whether the conditions differ; of several, whether they
 * differ alike in all groups: the interaction of a mixed ANOVA. */
zedc_repeated zedc_test_repeated(zedc_pool *scratch, const zedc_sample *cells, size_t groups, size_t conditions,
                                 double size);

#endif

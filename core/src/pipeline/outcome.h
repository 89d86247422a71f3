/* What a run of a stage gave. It lives while anyone holds it, and itself holds what it was made from. */
#ifndef ZEDC_OUTCOME_H
#define ZEDC_OUTCOME_H

#include "pipeline/stage.h"

struct zedc_outcome {
    size_t holders;
    zedc_pool pool;
    zedc_warnings warnings;
    const char *skipped; /* why there is no result; NULL when there is one */
    bool passed_on;
    zedc_outcome *inputs[ZEDC_MOST_INPUTS];
    max_align_t result[];
};

/* Held once; NULL when out of memory. */
zedc_outcome *zedc_new_outcome(size_t result_size);
/* Both accept NULL. */
zedc_outcome *zedc_hold(zedc_outcome *outcome);
void zedc_let_go(zedc_outcome *outcome);

#endif

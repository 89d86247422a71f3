/* Picks the tests that fit a design. docs/statistics.md has the table. */
#ifndef ZEDC_CHOICE_H
#define ZEDC_CHOICE_H

#include "stats/roster.h"

/* Adds the comparisons to a list, the most telling first. Groups are compared only if they are `independent`. */
zedc_status zedc_put_comparisons(const zedc_job *job, zedc_value *list, const zedc_cells *cells, bool independent);

#endif

/* Samples that a channel lacks. */
#ifndef ZEDC_GAPS_H
#define ZEDC_GAPS_H

#include "channels/channels.h"

/* Bridges gaps of a few samples, and the steps of a channel that was sampled more slowly than the rows. */
zedc_status zedc_fill_gaps(const zedc_job *job, zedc_role role, zedc_signal *signal);

/* For a channel that holds each value for several rows: their number, and a copy with NaN for the repeats.
 * Otherwise 1, and `*values` stays. */
zedc_status zedc_drop_held_values(zedc_pool *pool, const double **values, size_t count, double *rows_a_sample);

#endif

/* Stretches of a recording, each with a whole result of its own. */
#ifndef ZEDC_SEGMENTS_H
#define ZEDC_SEGMENTS_H

#include "analysis/analysis.h"
#include "channels/channels.h"
#include "settings/segments.h"

typedef struct zedc_open_segment zedc_open_segment;

/* Their stages stay open, so that correcting one segment does not analyze the others again. Starts zeroed. */
typedef struct {
    zedc_open_segment *open[ZEDC_MOST_SEGMENTS];
} zedc_segments;

/* Adds an item to `list` for each segment that the job's settings ask for. `whole` is up to date with those. A
 * segment that cannot be analyzed says why, and is no failure. */
zedc_status zedc_write_segments(zedc_segments *segments, zedc_pipeline *whole, const zedc_job *job,
                                const bool *wanted, zedc_value *list);
/* Warns of what keeps the segments from being compared. */
void zedc_check_segments_compare(const zedc_job *job, const zedc_channels *channels);
void zedc_clear_segments(zedc_segments *segments);

#endif

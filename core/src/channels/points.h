/* A flow as it was traced. The grid cannot show it: there, long steps are bridged and the ends fall between
 * samples. */
#ifndef ZEDC_POINTS_H
#define ZEDC_POINTS_H

#include "channels/channels.h"
#include "channels/timebase.h"

/* `samples` are those on the grid, before any gap is bridged. Leaves `points` empty for a long, full recording. */
zedc_status zedc_keep_points(zedc_pool *pool, const zedc_timebase *timebase, const zedc_chosen_column *choice,
                             const double *samples, zedc_points *points);

#endif

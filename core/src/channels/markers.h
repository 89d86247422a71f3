/* A block's comments and event codes, on the time axis of its signals. */
#ifndef ZEDC_MARKERS_H
#define ZEDC_MARKERS_H

#include "channels/channels.h"
#include "channels/timebase.h"

zedc_status zedc_place_markers(const zedc_job *job, const zedc_timebase *timebase, const zedc_chosen_column *choice,
                               zedc_markers *markers);

#endif

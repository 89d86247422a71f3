/* Rows that are the frames of one beat, as MRI gives them, with numbers in place of times. */
#ifndef ZEDC_FRAME_NUMBERS_H
#define ZEDC_FRAME_NUMBERS_H

#include "channels/timebase.h"

#define ZEDC_FEWEST_FRAMES 10
#define ZEDC_MOST_FRAMES 100

/* For rows whose times, if any, have no unit. Where they are frames, it fills in `timebase`; else it leaves that
 * alone. `rate_is_given` tells that a sampling rate would otherwise apply to them. */
zedc_status zedc_time_frames(const zedc_job *job, const zedc_selection *selection, const zedc_chosen_column *choice,
                             bool rate_is_given, zedc_timebase *timebase);

#endif

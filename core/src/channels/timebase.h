/* The sampling rate of a column, and its values on an even grid. */
#ifndef ZEDC_TIMEBASE_H
#define ZEDC_TIMEBASE_H

#include "channels/channels.h"
#include "channels/selection.h"
#include "channels/spacing.h"

typedef struct {
    zedc_spacing spacing;
    double rate_hz;
    double origin_s;       /* the file's own time at the first sample */
    bool is_time_of_day;   /* or since an epoch: two files can then be set side by side */
    const zedc_unit *unit; /* of the time column; NULL when it was not needed */
    zedc_timing timing;
} zedc_timebase;

zedc_status zedc_find_timebase(const zedc_job *job, const zedc_selection *selection,
                               const zedc_chosen_column *choice, zedc_timebase *timebase);

/* Refuses a table with a row a beat, whose columns would otherwise raise pointless questions. */
zedc_status zedc_check_is_waveform(const zedc_job *job, const zedc_source *source);

/* The column in the standard unit, with NaN where samples are missing. It may be the table's own array. */
const double *zedc_place_column(const zedc_job *job, const zedc_timebase *timebase,
                                const zedc_chosen_column *choice);

#endif

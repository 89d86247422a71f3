/* The text of a segment, NAME=START:END;setting=value, and the settings that it is analyzed with. */
#ifndef ZEDC_SEGMENT_SETTINGS_H
#define ZEDC_SEGMENT_SETTINGS_H

#include "settings/options.h"

/* Each keeps its own stages and has a whole result, so there cannot be thousands. */
#define ZEDC_MOST_SEGMENTS 100
#define ZEDC_LONGEST_SEGMENT_NAME 120

typedef struct {
    zedc_span name, corrections;
    double start_s, end_s;
} zedc_segment_plan;

/* Refuses a list, one segment a line, that cannot be used. */
zedc_status zedc_check_segments(zedc_span list, zedc_error *error);

/* Fills `plans`, which has room for ZEDC_MOST_SEGMENTS, and returns their number. They point into the settings. */
size_t zedc_given_segments(const zedc_settings *settings, zedc_segment_plan *plans);

/* What it inherits from `whole`, its range, and its corrections. The caller frees `*own`, also after a failure. */
zedc_status zedc_settings_of_segment(const zedc_settings *whole, const zedc_segment_plan *plan, zedc_settings **own,
                                     zedc_error *error);

#endif

/* Faults of the pressure line as a whole. */
#ifndef ZEDC_LINE_H
#define ZEDC_LINE_H

#include "recording/recording.h"

#define ZEDC_NEAR_ZERO 5      /* mmHg: a transducer that is open to air drifts less */
#define ZEDC_CLEAR_OF_ZERO 12 /* mmHg: a pressure below it could pass for zero itself */

/* An arterial pulse rises fast and falls slowly. This one does the opposite. */
bool zedc_is_upside_down(const zedc_recording *recording, double period);

/* For a recording without usable beats: refuses it with the reason if the line is at zero or upside down. */
zedc_status zedc_refuse_bad_line(const zedc_job *job, const zedc_recording *recording, double period);

#endif

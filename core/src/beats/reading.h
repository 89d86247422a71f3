/* What counts as a beat, by every witness there is. */
#ifndef ZEDC_READING_H
#define ZEDC_READING_H

#include "beats/rhythm.h"
#include "recording/recording.h"

typedef struct {
    zedc_pulses marks;
    zedc_role witness; /* the signal that settled them */
    bool at_r_waves;   /* else at the feet */
    bool ecg_is_clean;
    bool repeats;      /* pressure has a period */
    double other_rate; /* of a second reading that is about as likely, as a multiple of this one's; else 0 */
} zedc_reading;

/* Both start from the upstrokes in `reading->marks`, and leave them as they are unless they find them wrong.
 * `expected` is the length of a beat that the user gave, in samples, or NaN. */
zedc_status zedc_read_pressure(zedc_pool *pool, const zedc_recording *recording, double expected,
                               zedc_reading *reading);
zedc_status zedc_read_beats(zedc_pool *pool, const zedc_recording *recording, double expected,
                            zedc_reading *reading);

/* Whether a length could be the one that the user means. Readings differ by a factor of 2 or more. */
static inline bool zedc_is_about(double length, double expected) {
    return length < 1.4 * expected && expected < 1.4 * length;
}

/* Applies "remove_beats" and "add_beats". */
zedc_status zedc_edit_marks(const zedc_job *job, const zedc_recording *recording, zedc_pulses *marks);

#endif

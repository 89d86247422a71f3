/* The rhythm of a row of beats, from their spacing. */
#ifndef ZEDC_RHYTHM_H
#define ZEDC_RHYTHM_H

#include "beats/pulses.h"

#define ZEDC_FEWEST_TO_READ 3 /* upstrokes. Fewer are taken as they are. */

typedef enum {
    ZEDC_RHYTHM_REGULAR, /* but for some ectopic beats */
    ZEDC_RHYTHM_IRREGULAR,
    ZEDC_RHYTHM_FIBRILLATION,
    ZEDC_RHYTHM_BIGEMINY,
    ZEDC_RHYTHM_BALLOON_PUMP /* known by the pulse's form */
} zedc_rhythm;

#define ZEDC_RHYTHM_NAMES "regular irregular fibrillation bigeminy balloon_pump"
const char *zedc_rhythm_name(zedc_rhythm rhythm);

zedc_rhythm zedc_rhythm_of(const zedc_pulses *pulses);

/* The share of the intervals that are clearly shorter or longer than their neighbors'. */
double zedc_odd_share(const zedc_pulses *pulses);

/* Whether the mark after `p` comes early, and a pause follows it. */
bool zedc_starts_pair(const zedc_pulses *pulses, size_t p);

#endif

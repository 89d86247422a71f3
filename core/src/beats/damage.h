/* Signs of a bad sensor or a bad beat, measured on one channel. */
#ifndef ZEDC_DAMAGE_H
#define ZEDC_DAMAGE_H

#include "beats/cycles.h"

/* Marks sound beats in which the channel has a gap, is flat or clipped, or is far from its neighbors in size. */
zedc_status zedc_mark_damage(zedc_pool *scratch, const zedc_recording *recording, zedc_role role,
                             zedc_cycles *cycles);

/* Marks sound beats whose shape departs from the median beat's. `likeness` is their median correlation with it. */
zedc_status zedc_mark_odd_shapes(zedc_pool *scratch, const zedc_recording *recording, zedc_role role,
                                 zedc_cycles *cycles, double *likeness);

/* The samples of a channel that a beat covers. */
zedc_series zedc_cycle_samples(const zedc_recording *recording, const zedc_cycles *cycles, const zedc_cycle *cycle,
                               zedc_role role);

#endif

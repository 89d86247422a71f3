/* How far the Zc of one beat lies from that of its steady stretch. At the harmonics that the stretch's fit used,
 *
 *     log(Z of the beat / Z of the stretch) = departure + change of the echoes - 2 pi i f lag + noise
 *
 * The echoes have the broad prior of the recommended Zc, and generalized least squares gives the departure. Another
 * heart rate only stretches the echoes in time, so it counts as a change in them. */
#ifndef ZEDC_DEPARTURE_H
#define ZEDC_DEPARTURE_H

#include "beats/cycles.h"
#include "methods/recommended/fit.h"
#include "trend/plateaus.h"

typedef struct zedc_reference zedc_reference;

/* Learns the impedance and the noise from the sound ones of `cycles`. `lag` is what is left of it in `cut`, in
 * samples. NULL when out of memory. */
zedc_reference *zedc_make_reference(zedc_pool *pool, const zedc_cut_recording *cut, zedc_beat_range cycles,
                                    const zedc_zc_fit *fit, double lag);

/* As a log ratio; NaN where too few of the beat's harmonics stand above the noise. */
double zedc_departure(zedc_reference *reference, const zedc_cycle *cycle);

#endif

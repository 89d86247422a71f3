/* Taking one beat out of a recording, at a chosen number of samples. */
#ifndef ZEDC_CUT_H
#define ZEDC_CUT_H

#include "beats/cycles.h"

/* Where, in a beat of `length` samples, lies the point `phase` (0 to 1) of a beat of `usual_length`. Systole and
 * the approach to the next foot keep their timing; mid-diastole takes up the difference. */
double zedc_warp(double phase, double length, double usual_length);

/* The beat of one channel as `count` samples of one period, warped to `usual_length`. The drift from its start to
 * the next beat's start is taken out: it is no part of a periodic wave, and would leak into every harmonic. */
void zedc_cut_beat(const zedc_recording *recording, const zedc_cycles *cycles, const zedc_cycle *cycle,
                   zedc_role role, double usual_length, size_t count, double *out);

/* How many samples before pressure a channel is read. */
static inline double zedc_shift_of(const zedc_cycles *cycles, zedc_role role) {
    return role == ZEDC_ROLE_FLOW || role == ZEDC_ROLE_VELOCITY ? cycles->flow_shift : 0;
}

#endif

/* What instruments do to a wave of one frequency: the complex factor by which they multiply it. */
#ifndef ZEDC_RESPONSE_H
#define ZEDC_RESPONSE_H

#include "signal/phasor.h"

/* A fluid-filled line: 1 / (1 - (f/fn)^2 + 2 i damping f/fn). */
zedc_complex zedc_catheter_response(double hertz, double natural_hz, double damping);

/* An analog Butterworth low-pass, with its delay. */
zedc_complex zedc_butterworth_response(double hertz, double cutoff_hz, unsigned order);

/* The mean over a frame that is centred on its time: sin(pi f T) / (pi f T). */
zedc_complex zedc_frame_response(double hertz, double frame_s);

#endif

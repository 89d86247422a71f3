/* The measures of a curve's beats. */
#ifndef ZEDC_PICTURE_MEASURE_H
#define ZEDC_PICTURE_MEASURE_H

#include "picture/pulses.h"

/* Here the beats' ends, and the period, are in the curve's columns. */
typedef struct {
    zedc_curve curve;
    zedc_picture_beat *beats;
    size_t count;
    double period;
} zedc_traced_beats;

/* Puts the beats, their means and the heart rate, and warns of values that no heart gives. */
void zedc_put_traced_beats(const zedc_traced_beats *traced, const zedc_scale *scale, zedc_value *root,
                           zedc_value *warnings);

#endif

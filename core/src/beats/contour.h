/* The waves within one period of pressure. Places are shares of the period, and sizes shares of the pulse. */
#ifndef ZEDC_CONTOUR_H
#define ZEDC_CONTOUR_H

#include "beats/pulses.h"

#define ZEDC_MOST_WAVES 8

typedef struct {
    double foot;   /* after that of the first wave */
    double rise;   /* from the trough before it */
    double height; /* of its peak, above the lowest pressure */
} zedc_wave;

typedef struct {
    zedc_wave waves[ZEDC_MOST_WAVES]; /* the first is the main upstroke */
    size_t count;
    double pulse;     /* in the signal's unit */
    double foot;      /* of the first, after the mark; within half a period of it */
    double late_fall; /* over the last quarter before it */
    /* The largest pause in the fall of pressure after a given time: how far it rises above its course. */
    zedc_wave shoulder;
} zedc_contour;

/* Of the median period after every `stride`th mark from `first` on. `shoulder_from` is a share of the period. */
zedc_contour zedc_contour_of(const double *x, size_t count, const zedc_pulses *marks, size_t first, size_t stride,
                             double shoulder_from);

/* A balloon lifts diastole to about the systolic pressure, and lets it drop just before the next beat, when an
 * artery's own pressure falls slowest. */
bool zedc_shows_balloon(const zedc_contour *contour, double period_s);

#endif

/* What the detectors of beats share: a signal at a rate that suits the beat, and its peaks. */
#ifndef ZEDC_PEAKS_H
#define ZEDC_PEAKS_H

#include "beats/pulses.h"

typedef struct {
    double *x;
    size_t count, factor; /* each value is the mean of `factor` samples */
} zedc_coarse;

/* A copy with one value for about every `samples` of `x`. */
zedc_status zedc_coarsen(zedc_pool *pool, const double *x, size_t count, double samples, zedc_coarse *coarse);

/* A place in the copy, as one in the signal. */
static inline double zedc_fine_place(const zedc_coarse *coarse, double at) {
    return (at + 0.5) * coarse->factor - 0.5;
}

/* Each value becomes the mean of itself and its two neighbors. */
void zedc_smooth(zedc_coarse *coarse);
/* Each value becomes the step response there. */
zedc_status zedc_take_steps(zedc_pool *pool, zedc_coarse *coarse, size_t width);

/* For each block of `block` samples, the usual height of the peaks near it; NULL when out of memory. */
double *zedc_usual_heights(zedc_pool *pool, const double *x, size_t count, size_t block);

typedef struct {
    double period;     /* about the distance between peaks */
    double least;      /* share of the usual height */
    double refractory; /* of two peaks that are closer, the higher stays */
} zedc_peak_rule;

/* Their places are whole samples. */
zedc_status zedc_pick_peaks(zedc_pool *pool, const double *x, size_t count, zedc_peak_rule rule,
                            zedc_pulses *peaks);
/* Moves peaks of the copy to their vertices, as places in the signal, and measures their period. */
zedc_status zedc_refine_peaks(zedc_pool *pool, const zedc_coarse *coarse, zedc_pulses *peaks);
/* Sets `period` from the marks, where there are two. */
zedc_status zedc_measure_period(zedc_pool *pool, zedc_pulses *pulses);

#define ZEDC_MOST_SAMPLED 1024
/* Up to ZEDC_MOST_SAMPLED finite values from all over a signal, and out of step with any rhythm. Returns their
 * number. */
size_t zedc_sample_values(const double *x, size_t count, double *values);

#endif

/* The landmarks of a pressure beat. They are found on a curve of fixed length and smoothness, so that neither the
 * sampling rate nor noise moves them. */
#ifndef ZEDC_LANDMARKS_H
#define ZEDC_LANDMARKS_H

#include "signal/fft.h"

/* Places are shares of the period from the first sample, in order from the foot; they may exceed 1. */
typedef struct {
    double foot, inflection, peak, notch;
    double rise;       /* the upstroke's duration */
    bool has_notch;    /* else `notch` is the sharpest bend where systole should end */
    bool is_blunt;     /* even that bend is too broad for the closing of a valve */
    bool has_shoulder; /* else `inflection` is where the curve comes nearest to having one */
} zedc_landmarks;

/* A periodic beat by its harmonics, from which any smoothed version can be drawn. */
typedef struct {
    zedc_pool *pool;
    zedc_fft *plan;
    const zedc_complex *bins;
    size_t count;
    double period_s;
} zedc_curve;

#define ZEDC_CURVE_POINTS 480

zedc_status zedc_make_curve(zedc_pool *pool, const double *x, size_t count, double rate_hz, zedc_curve *curve);

/* ZEDC_CURVE_POINTS values, from the share `from` on, of the given derivative by share of the period. `blur` is the
 * SD of a Gaussian filter, as such a share. NULL when out of memory. */
double *zedc_draw_curve(const zedc_curve *curve, double from, double blur, int derivative);

/* The usual duration of ejection at this heart rate, as a share of the period. */
static inline double zedc_usual_systole(double period_s) {
    return fmin(0.33 / sqrt(period_s), 0.45);
}

/* Fails with ZEDC_NOT_APPLICABLE for a beat without an upstroke. */
zedc_status zedc_find_landmarks(const zedc_curve *curve, zedc_landmarks *landmarks);

#endif

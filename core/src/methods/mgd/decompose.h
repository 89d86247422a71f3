/* The Gaussians of one pressure beat. */
#ifndef ZEDC_DECOMPOSE_H
#define ZEDC_DECOMPOSE_H

#include "beats/landmarks.h"
#include "signal/gaussians.h"

typedef struct {
    double start;    /* end diastole, as a share of the period from the beat's first sample */
    double baseline; /* the pressure there */
    size_t count;
    zedc_gaussian_fit fit; /* positions and widths are shares of the period, from `start` */
} zedc_decomposition;

zedc_status zedc_decompose(const zedc_curve *curve, const zedc_landmarks *landmarks, size_t gaussians,
                           zedc_decomposition *result);

/* Gaussian `index` at a share of the period from the beat's first sample. */
double zedc_component_at(const zedc_decomposition *decomposition, size_t index, double share);

#endif

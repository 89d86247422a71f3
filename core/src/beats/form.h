/* Measures of one periodic beat that tell a faulty recording from an arterial pulse. */
#ifndef ZEDC_FORM_H
#define ZEDC_FORM_H

#include "base/common.h"

/* The height of the second largest wave above its own trough, as a share of the largest, after smoothing by
 * `reach` samples. */
double zedc_second_pulse(const double *x, size_t count, size_t reach);

/* The share of the beat that lies between these shares of the pulse, counted from its lowest value. */
double zedc_share_between(const double *x, size_t count, double from, double to);

#endif

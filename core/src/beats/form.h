/* Measures of one periodic beat that tell a faulty recording from an arterial pulse. */
#ifndef ZEDC_FORM_H
#define ZEDC_FORM_H

#include "base/common.h"

/* The height of the second largest wave above its own trough, as a share of the largest, after smoothing by
 * `reach` samples. */
double zedc_second_pulse(const double *x, size_t count, size_t reach);

#endif

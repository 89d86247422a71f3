/* A flow curve of Zedc's own for the aorta, and the Zc that it implies. docs/pressure-only.md has the method. */
#ifndef ZEDC_ROUNDED_FLOW_H
#define ZEDC_ROUNDED_FLOW_H

#include "base/common.h"

/* Mean over peak while the valve is open: the integral of the curve, 9/16. */
#define ZEDC_ROUNDED_FLOW_FULLNESS 0.5625

/* `foot` and `notch` are in samples of the period. Fills `flow`, which peaks at 1, and returns Zc in mmHg for that
 * peak. */
double zedc_rounded_flow(const double *pressure, size_t count, double foot, double notch, double *flow);

#endif

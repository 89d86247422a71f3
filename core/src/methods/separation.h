/* Forward and backward waves (Westerhof 1972, as in Hughes 2009 and Kaya 2019). */
#ifndef ZEDC_SEPARATION_H
#define ZEDC_SEPARATION_H

#include "base/fields.h"
#include "methods/spectrum.h"
#include "zedc/separation.h"

extern const zedc_layout zedc_separation_layout;

/* The series stay in the pool. Without a spectrum there is no reflection coefficient. */
zedc_status zedc_separate(zedc_pool *pool, const zedc_beat *beat, const zedc_spectrum *spectrum, double zc,
                          zedc_separation *waves);

#endif

/* Wave intensity analysis (Parker and Jones 1990, as in Hughes 2009). */
#ifndef ZEDC_INTENSITY_H
#define ZEDC_INTENSITY_H

#include "base/job.h"
#include "methods/wave_speed.h"

extern const zedc_layout zedc_intensity_layout;

/* Without velocity, flow stands in for it: the waves are the same, and their unit is one of power. */
zedc_status zedc_find_intensity(const zedc_job *job, const zedc_vessel_beat *vessel, zedc_quantity zc, double foot,
                                zedc_intensity *result);

#endif

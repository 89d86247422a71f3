/* Zc and wave reflection from pressure alone, by multi-Gaussian decomposition (Manoj 2022). */
#ifndef ZEDC_MGD_H
#define ZEDC_MGD_H

#include "base/job.h"
#include "zedc/gaussians.h"

#define ZEDC_MGD_NEEDS "The decomposition needs a beat of at least 24 samples, with an upstroke."

extern const zedc_layout zedc_mgd_layout;

/* The beat's flow is NULL, or the measured one to compare with. Times count from its sample `origin`.
 * Fails with ZEDC_NOT_APPLICABLE when the beat lacks what ZEDC_MGD_NEEDS says. */
zedc_status zedc_find_mgd(const zedc_job *job, const zedc_beat *beat, double origin, zedc_mgd *result);

#endif

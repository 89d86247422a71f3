/* Zc and wave reflection from pressure alone, by multi-Gaussian decomposition (Manoj 2022). */
#ifndef ZEDC_MGD_H
#define ZEDC_MGD_H

#include "base/job.h"
#include "zedc/beat.h"

extern const zedc_section zedc_mgd_section, zedc_landmark_section, zedc_gaussian_section, zedc_mgd_triangle_section,
    zedc_mgd_waves_section;

/* The beat's flow is NULL, or the measured one to compare with. Times count from its sample `origin`.
 * Fails with ZEDC_NOT_APPLICABLE, before it adds anything, when the beat has too few samples or no upstroke. */
zedc_status zedc_report_mgd(const zedc_job *job, zedc_value *root, const zedc_beat *beat, double origin);

#endif

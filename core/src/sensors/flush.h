/* A fluid-filled line's natural frequency and damping, from its ringing after a fast flush (Gardner 1981).
 *
 * Once the valve has closed, the line rings freely on top of the arterial pulse:
 *
 *     p(t) = exp(-damping w t) (a cos(wd t) + b sin(wd t)) + pulse(t),   w = 2 pi fn,   wd = w sqrt(1 - damping^2)
 *
 * Reading two peaks by hand takes the pulse for level. Here it is a polynomial, fitted together with the ringing.
 */
#ifndef ZEDC_FLUSH_H
#define ZEDC_FLUSH_H

#include "base/job.h"

typedef struct {
    double frequency_hz, damping;
    double rmse;
    size_t first, count;  /* the samples that were fitted */
    const double *fitted; /* at those; it stays in job->keep */
} zedc_ringing;

/* The release must lie between the samples `from` and `to`. Refuses what is no flush, and ringing that cannot be
 * read. */
zedc_status zedc_fit_ringing(const zedc_job *job, const zedc_series *pressure, double rate_hz, size_t from,
                             size_t to, zedc_ringing *ringing);

#endif

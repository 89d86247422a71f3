/* Whether the recommended Zc is known well enough to be used. */
#ifndef ZEDC_INTERVAL_H
#define ZEDC_INTERVAL_H

#include "base/job.h"
#include "zedc/zc.h"

/* `stated` tells that the user named both sensors. */
void zedc_check_interval(const zedc_job *job, const zedc_recommended *zc, bool stated);

#endif

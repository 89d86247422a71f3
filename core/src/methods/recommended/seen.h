/* Says what the fit saw of the sensors, in words, numbers and warnings. */
#ifndef ZEDC_SEEN_H
#define ZEDC_SEEN_H

#include "base/job.h"
#include "methods/recommended/fit.h"
#include "zedc/zc.h"

/* Fills in `seen` and the members that begin with it. */
void zedc_tell_what_was_seen(const zedc_job *job, const zedc_zc_fit *fit, zedc_recommended *recommended);

#endif

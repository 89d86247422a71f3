/* Whether the spectrum is that of a passive artery. */
#ifndef ZEDC_PHASE_H
#define ZEDC_PHASE_H

#include "base/job.h"
#include "zedc/impedance.h"

/* `excluded` marks the harmonics that the user left out. */
void zedc_check_phase(const zedc_job *job, const zedc_impedance *impedance, const bool *excluded);

#endif

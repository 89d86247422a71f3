/* Hydraulic work and power (Kaya 2019). Kinetic energy is not included. */
#ifndef ZEDC_ENERGY_H
#define ZEDC_ENERGY_H

#include "base/job.h"
#include "zedc/energy.h"
#include "zedc/separation.h"

extern const zedc_layout zedc_energy_layout;

/* `waves` is NULL when they could not be separated. */
zedc_status zedc_find_energy(const zedc_job *job, const zedc_beat *beat, const zedc_separation *waves, bool ejects,
                             zedc_energy *result);

#endif

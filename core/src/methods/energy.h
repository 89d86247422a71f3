/* Hydraulic work and power (Kaya 2019). Kinetic energy is not included. */
#ifndef ZEDC_ENERGY_H
#define ZEDC_ENERGY_H

#include "methods/separation.h"

extern const zedc_section zedc_energy_section, zedc_energy_frequency_section;

/* `waves` is NULL when they could not be separated. */
zedc_status zedc_report_energy(zedc_pool *scratch, zedc_value *object, const zedc_beat *beat,
                               const zedc_separation *waves, bool ejects);

#endif

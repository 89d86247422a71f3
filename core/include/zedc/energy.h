/* Hydraulic work and power, without kinetic energy.
 * Kaya et al., Comput Biol Med 2019, doi:10.1016/j.compbiomed.2018.11.014. */
#ifndef ZEDC_PUBLIC_ENERGY_H
#define ZEDC_PUBLIC_ENERGY_H

#include "zedc/result.h"

ZEDC_BEGIN_DECLS

typedef struct {
    zedc_quantity total_power, steady_power, pulsatile_power;
} zedc_powers;

typedef struct {
    zedc_quantity total_power, steady_power, pulsatile_power, pulsatile_share, stroke_work, steady_work,
        pulsatile_work;
    zedc_quantity forward_power, reflected_power, forward_pulsatile_power, reflected_pulsatile_power;
    zedc_quantity forward_energy, reflected_energy, ejection_ms, forward_ejection_energy, reflected_ejection_energy;
    zedc_series power, forward_power_curve, reflected_power_curve;
    zedc_powers frequency_domain;
} zedc_energy;

/* With a `zc` of NaN, the waves are not separated. Free the result with zedc_result_free. */
zedc_status zedc_beat_energy(const zedc_beat *beat, double zc, const zedc_energy **result, zedc_error *error);

ZEDC_END_DECLS

#endif

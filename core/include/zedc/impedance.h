/* Input impedance by harmonic, and the landmarks of its spectrum.
 * Qureshi et al., Physiol Meas 2018;39:014004. */
#ifndef ZEDC_PUBLIC_IMPEDANCE_H
#define ZEDC_PUBLIC_IMPEDANCE_H

#include "zedc/result.h"

ZEDC_BEGIN_DECLS

typedef struct {
    const char *unit;
    zedc_series frequency_hz, modulus, phase_rad, modulus_sd, phase_sd_rad, pressure_amplitude, flow_amplitude,
        weak_harmonics;
    zedc_quantity pressure_noise, flow_noise, resistance, critical_frequency_hz, phase_crossover_hz,
        harmonics_for_95_percent_power;
    zedc_series impossible_harmonics;
    zedc_quantity z1, z2;
} zedc_impedance;

/* Reads the settings keep_weak_harmonics, exclude_harmonics and band_scale, and undoes the stated response of a
 * sensor. Free the result with zedc_result_free. */
zedc_status zedc_beat_impedance(const zedc_beat *beat, const zedc_settings *settings, const zedc_impedance **result,
                                zedc_error *error);

ZEDC_END_DECLS

#endif

/* Input impedance by harmonic, and the landmarks of its spectrum (Qureshi 2018). */
#ifndef ZEDC_IMPEDANCE_H
#define ZEDC_IMPEDANCE_H

#include "base/fields.h"
#include "methods/spectrum.h"
#include "zedc/impedance.h"

/* Standard deviations between beats. */
typedef struct {
    bool known;
    double modulus[ZEDC_MAX_HARMONIC + 1], phase[ZEDC_MAX_HARMONIC + 1];
} zedc_spread;

extern const zedc_layout zedc_impedance_layout;

static inline const char *zedc_impedance_unit(bool flow_is_velocity) {
    return flow_is_velocity ? "mmHg·s/m" : "mmHg·s/mL";
}

/* `skipped` marks the harmonics that no landmark may rest on. */
void zedc_find_impedance(zedc_pool *pool, const zedc_beat *beat, const zedc_spectrum *of_beat,
                         const zedc_spectrum *spectrum, const zedc_spread *spread, const bool *skipped,
                         bool flow_is_velocity, zedc_impedance *result);

#endif

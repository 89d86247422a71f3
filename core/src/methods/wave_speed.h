/* Local wave speed in four ways, and the wall properties that go with it (Hughes 2009). */
#ifndef ZEDC_WAVE_SPEED_H
#define ZEDC_WAVE_SPEED_H

#include "base/fields.h"
#include "zedc/beat.h"

/* One beat, with whatever is known of the lumen. */
typedef struct {
    zedc_beat beat; /* its flow is velocity where no flow is known */
    bool flow_is_velocity;
    const double *velocity; /* m/s, or NULL */
    const double *area;     /* cm², or NULL */
    double mean_area;       /* cm², or NaN */
    double density;
    bool ejects;
} zedc_vessel_beat;

typedef struct {
    zedc_quantity pu_loop, sum_of_squares, from_zc, from_distensibility;
} zedc_wave_speeds;

extern const zedc_section zedc_wave_speed_section;

/* rho c, in mmHg·s/m. */
static inline double zedc_rho_c(double density, double speed) {
    return density * speed / ZEDC_PA_PER_MMHG;
}

/* (1/A) dA/dP, in 1/mmHg, from the slope of area on pressure over the beat. */
zedc_quantity zedc_measured_distensibility(const zedc_vessel_beat *vessel);

/* `reach` is that of the filter for slopes. `loop` gets the line on the pressure-velocity loop, where there is one.
 */
zedc_wave_speeds zedc_find_wave_speeds(const zedc_vessel_beat *vessel, zedc_quantity zc, size_t reach,
                                       zedc_line_fit *loop);

#endif

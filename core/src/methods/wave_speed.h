/* Local wave speed in four ways, and the wall properties that go with it (Hughes 2009). */
#ifndef ZEDC_WAVE_SPEED_H
#define ZEDC_WAVE_SPEED_H

#include "base/job.h"
#include "zedc/intensity.h"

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

extern const zedc_layout zedc_wave_speed_layout;

/* Fills in the density and the mean area, and the velocity where flow and that area give it. */
zedc_status zedc_complete_vessel(const zedc_job *job, zedc_vessel_beat *vessel);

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

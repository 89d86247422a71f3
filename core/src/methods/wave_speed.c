#include "methods/wave_speed.h"
#include "recording/recording.h"
#include "settings/options.h"
#include "signal/filters.h"
#include "signal/statistics.h"

#define LOOP_SHARE 0.75 /* of peak velocity */
#define ML_S_PER_M_S_CM2 100

#define ROW(...) ZEDC_FIELD(zedc_wave_speeds, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(pu_loop, "Wave speed, PU loop", "m/s",
        "The slope of pressure on velocity up to 75% of its peak, over density."),
    ROW(sum_of_squares, "Wave speed, sum of squares", "m/s", "√(ΣdP²/ΣdU²) over the beat, over density."),
    ROW(from_zc, "Wave speed, from Zc", "m/s", "Zc times mean area over density, with the Zc of the separation."),
    ROW(from_distensibility, "Wave speed, from distensibility", "m/s",
        "1/√(density × distensibility), from recorded diameter or area."),
};
const zedc_layout zedc_wave_speed_layout = ZEDC_LAYOUT("WaveSpeeds", zedc_wave_speeds, fields);

zedc_status zedc_complete_vessel(const zedc_job *job, zedc_vessel_beat *vessel) {
    const double *flow = vessel->beat.flow, *velocity = vessel->velocity;
    size_t count = vessel->beat.count;
    double area = zedc_given_area(job->settings);
    if (isnan(area) && vessel->area)
        area = zedc_mean(vessel->area, count);
    else if (isnan(area) && velocity && !vessel->flow_is_velocity)
        area = zedc_dot(flow, velocity, count) / zedc_dot(velocity, velocity, count) / ML_S_PER_M_S_CM2;
    vessel->mean_area = area > 0 ? area : NAN;
    vessel->density = zedc_number(job->settings, ZEDC_OPT_DENSITY);
    if (velocity || isnan(vessel->mean_area))
        return ZEDC_OK;
    double *derived = zedc_doubles(job->keep, count);
    for (size_t i = 0; derived && i < count; i++)
        derived[i] = flow[i] / (ML_S_PER_M_S_CM2 * vessel->mean_area);
    vessel->velocity = derived;
    return derived ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

zedc_quantity zedc_measured_distensibility(const zedc_vessel_beat *vessel) {
    if (!vessel->area)
        return zedc_unknown("No diameter or area was recorded.");
    zedc_regression line = {0};
    for (size_t i = 0; i < vessel->beat.count; i++)
        zedc_regression_add(&line, vessel->beat.pressure[i], vessel->area[i]);
    return zedc_known_if(zedc_regression_r(&line) > 0.7, zedc_regression_slope(&line) / line.y.mean,
                         "The recorded lumen does not follow the pressure.");
}

zedc_wave_speeds zedc_find_wave_speeds(const zedc_vessel_beat *vessel, zedc_quantity zc, size_t reach,
                                       zedc_line_fit *loop) {
    zedc_quantity no_area = zedc_unknown("Wave speed needs velocity, or the lumen's area or diameter.");
    zedc_quantity distensibility = zedc_measured_distensibility(vessel);
    zedc_wave_speeds speeds = {no_area, no_area, no_area, distensibility};
    double unit_speed = zedc_rho_c(vessel->density, 1), pressure_squares = 0, velocity_squares = 0;
    size_t count = vessel->beat.count;
    if (distensibility.known)
        speeds.from_distensibility = zedc_known(1 / sqrt(unit_speed * distensibility.value));
    if (!vessel->velocity)
        return speeds;
    zedc_beat beat = {vessel->beat.pressure, vessel->velocity, count, vessel->beat.rate_hz};
    zedc_status fitted = vessel->ejects ? zedc_upslope(&beat, LOOP_SHARE, loop) : ZEDC_NOT_APPLICABLE;
    speeds.pu_loop =
        zedc_known_if(fitted == ZEDC_OK, loop->slope / unit_speed,
                      fitted == ZEDC_TOO_FEW_SAMPLES ? "The upstroke holds fewer than three samples."
                                                     : "Velocity does not rise with pressure in early systole.");
    for (ptrdiff_t i = 0; i < (ptrdiff_t)count; i++) {
        pressure_squares += zedc_square(zedc_periodic_slope(beat.pressure, count, i, reach));
        velocity_squares += zedc_square(zedc_periodic_slope(beat.flow, count, i, reach));
    }
    speeds.sum_of_squares = zedc_known(sqrt(pressure_squares / velocity_squares) / unit_speed);
    speeds.from_zc =
        zc.known ? zedc_known(zc.value * (vessel->flow_is_velocity ? 1 : ML_S_PER_M_S_CM2 * vessel->mean_area) /
                              unit_speed)
                 : zc;
    return speeds;
}

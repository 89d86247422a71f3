/* Whether the pressure is that of an artery. */
#include "checks/checks.h"
#include "signal/levels.h"
#include "signal/statistics.h"

/* In mmHg. No artery of any species is beyond these, so the unit or the calibration is wrong. */
#define HIGHEST_MEAN 300
#define LARGEST_PULSE 200
#define SMALLEST_PULSE 1.5
/* Above a pulmonary mean, a pulse under this share of it is that of a blocked line or a filtered channel. */
#define SYSTEMIC_MEAN 40
#define LEAST_PULSE_SHARE 0.05
/* Even a pulmonary artery stays above these, unless the zero is off. */
#define LOWEST_PRESSURE 1
#define LOWEST_MEAN 4
/* A ventricle has at least this pulse, and rests in the bottom of it for this share of the beat. */
#define VENTRICULAR_PULSE 15
#define RESTING_LEVEL 0.15
#define RESTING_SHARE 0.35

zedc_status zedc_check_pressure(const zedc_job *job, const zedc_evidence *evidence) {
    const double *pressure = evidence->aligned->average.mean[ZEDC_ROLE_PRESSURE];
    size_t count = evidence->aligned->average.count;
    double mean = zedc_mean(pressure, count), pulse = zedc_range(pressure, count),
           lowest = pressure[zedc_argmin(pressure, count)], highest = lowest + pulse;
    if (mean > HIGHEST_MEAN || pulse > LARGEST_PULSE || pulse < SMALLEST_PULSE ||
        (mean > SYSTEMIC_MEAN && pulse < LEAST_PULSE_SHARE * mean))
        return zedc_doubt_unit(
            job, evidence, ZEDC_ROLE_PRESSURE, ZEDC_WARN_IMPLAUSIBLE_PRESSURE,
            zedc_format(job->scratch,
                        "A mean pressure of %.4g mmHg with a pulse of %.3g mmHg is not plausible for an artery.",
                        mean, pulse));
    if (pulse > VENTRICULAR_PULSE && zedc_looks_ventricular(pressure, count, lowest, highest) &&
        zedc_share_between(pressure, count, lowest, highest, -INFINITY, RESTING_LEVEL) > RESTING_SHARE)
        zedc_warn(
            job, ZEDC_WARN_LOOKS_VENTRICULAR, "pressure",
            "Pressure rests near %.2g mmHg for much of the beat, as in a ventricle. Impedance needs the pressure "
            "in the artery: check the column and the catheter's place.",
            lowest);
    else if (lowest < LOWEST_PRESSURE || mean < LOWEST_MEAN)
        zedc_warn(
            job, ZEDC_WARN_PRESSURE_OFFSET, NULL,
            "Pressure falls to %.3g mmHg, which suggests a zero offset or a ventricular trace. An offset changes "
            "mean pressure, resistance and power, but not Zc. Zero the sensor and record again.",
            lowest);
    return ZEDC_OK;
}

/* Applying the Zc methods to a beat. The estimates allocate nothing, so they can run for every beat of a long
 * record. */
#ifndef ZEDC_ZC_H
#define ZEDC_ZC_H

#include "base/job.h"
#include "beats/upstroke.h"
#include "methods/lag.h"
#include "methods/spectrum.h"
#include "zedc/zc.h"

typedef struct {
    zedc_zc_method methods[ZEDC_MAX_METHODS];
    size_t count;
    double band_scale;
    double highest_hz; /* that any method reads */
    bool keep_weak;
    bool excluded[ZEDC_MAX_HARMONIC + 1]; /* by the user */
    const char *no_time_domain;           /* why those methods do not apply; NULL when they do */
} zedc_zc_plan;

typedef enum { ZEDC_HARMONIC_OUTSIDE, ZEDC_HARMONIC_USED, ZEDC_HARMONIC_LEFT_OUT } zedc_harmonic_use;

typedef struct {
    zedc_quantity value;
    zedc_quantity sd, beats; /* beat by beat */
    bool rate_too_low;
    unsigned char harmonics[ZEDC_MAX_HARMONIC + 1]; /* a zedc_harmonic_use each */
    zedc_line_fit fit;                              /* the samples that a time-domain method used */
} zedc_zc_estimate;

typedef struct {
    zedc_zc_estimate each[ZEDC_MAX_METHODS];
    zedc_quantity frequency_mean, frequency_sd, time_mean, time_sd;
    size_t frequency_count, time_count;
} zedc_zc_estimates;

/* As set, or as suits the heart rate. */
double zedc_band_scale(const zedc_settings *settings, double heart_rate_hz);

zedc_status zedc_plan_zc(const zedc_job *job, double heart_rate_hz, zedc_flow_pattern pattern, zedc_zc_plan *plan);

/* Marks the harmonics that are weak, unless those are kept, or left out by the user. */
void zedc_skipped_harmonics(const zedc_zc_plan *plan, const zedc_spectrum *spectrum, bool *skipped);

void zedc_estimate_zc(const zedc_zc_plan *plan, const zedc_beat *beat, const zedc_spectrum *spectrum,
                      zedc_zc_estimates *estimates);
void zedc_group_means(const zedc_zc_plan *plan, zedc_zc_estimates *estimates);

void zedc_frequency_estimate(const zedc_zc_method *method, const zedc_spectrum *spectrum, const bool *skipped,
                             double band_scale, zedc_zc_estimate *estimate);
void zedc_time_estimate(const zedc_zc_method *method, const zedc_beat *beat, const zedc_upstroke *pressure_rise,
                        const zedc_upstroke *flow_rise, zedc_zc_estimate *estimate);

extern const zedc_layout zedc_zc_layout;

/* Fills all but the recommended Zc. `foot` is the sample of the beat from which times are counted. */
zedc_status zedc_list_zc(const zedc_job *job, const zedc_zc_plan *plan, const zedc_zc_estimates *estimates,
                         const zedc_beat *beat, double foot, zedc_zc *zc);

#endif

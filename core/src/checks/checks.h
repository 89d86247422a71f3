/* Warnings about a recording that can be analyzed, but perhaps should not be believed. */
#ifndef ZEDC_CHECKS_H
#define ZEDC_CHECKS_H

#include "stages/aligned.h"
#include "trend/steady.h"

/* It has no result but its warnings. */
extern const zedc_stage zedc_checks_stage;

typedef struct {
    const zedc_channels *channels;
    const zedc_ensemble *ensemble;
    const zedc_shown *shown;
    const zedc_lag *lag;
    const zedc_aligned *aligned;
    const zedc_steady *steady;
    const zedc_signals *signals;
} zedc_evidence;

void zedc_check_line(const zedc_job *job, const zedc_evidence *evidence);
void zedc_check_reading(const zedc_job *job, const zedc_evidence *evidence);
zedc_status zedc_check_pressure(const zedc_job *job, const zedc_evidence *evidence);
void zedc_check_plateaus(const zedc_job *job, const zedc_evidence *evidence);
void zedc_check_lumen(const zedc_job *job, const zedc_evidence *evidence);
void zedc_check_states(const zedc_job *job, const zedc_evidence *evidence);
/* Only where there is flow. */
zedc_status zedc_check_flow(const zedc_job *job, const zedc_evidence *evidence);
zedc_status zedc_check_ejection_time(const zedc_job *job, const zedc_aligned *aligned);
zedc_status zedc_check_rhythm(const zedc_job *job, const zedc_evidence *evidence);

/* For a signal of implausible size, as `finding` says. Where its unit was only guessed, this asks for it; else it
 * warns. */
zedc_status zedc_doubt_unit(const zedc_job *job, const zedc_evidence *evidence, zedc_role role, zedc_warning_id id,
                            const char *finding);

/* The unit that pressure was read in. */
static inline const char *zedc_pressure_unit(const zedc_channels *channels) {
    return channels->by_cuff ? "mmHg" : channels->signals[ZEDC_ROLE_PRESSURE].origin.unit;
}

#endif

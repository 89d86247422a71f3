#include "stages/aligned.h"
#include "beats/upstroke.h"
#include "signal/filters.h"

/* Shares of the beat. */
#define FOOT_AT 0.1
/* Late diastole: the valve has long closed, and the next upstroke has not begun. */
#define RESTING_BEFORE_FOOT 0.16
#define RESTING_REACH 0.11

static zedc_status put_foot_first(const zedc_job *job, zedc_aligned *aligned) {
    zedc_average *beat = &aligned->average;
    zedc_upstroke upstroke;
    if (!zedc_find_upstroke(beat->mean[aligned->ejects ? ZEDC_ROLE_FLOW : ZEDC_ROLE_PRESSURE], beat->count,
                            &upstroke))
        return ZEDC_REFUSE(
            job->error, "no_heartbeat", "pressure",
            "The beat has no upstroke. Check that the column holds an arterial pulse, the right way up.");
    double first = round(upstroke.foot) - round(FOOT_AT * beat->count);
    aligned->foot = upstroke.foot - first;
    aligned->foot_in_cycle = remainder(upstroke.foot, (double)beat->count) * beat->length / beat->count;
    return zedc_rotate_average(job->keep, beat, (ptrdiff_t)first);
}

double zedc_late_diastolic(const double *x, size_t count, double foot) {
    return zedc_periodic_mean(x, count, lround(foot - RESTING_BEFORE_FOOT * count),
                              (size_t)(RESTING_REACH * count));
}

static double late_diastolic(const zedc_aligned *aligned, zedc_role role) {
    return zedc_late_diastolic(aligned->average.mean[role], aligned->average.count, aligned->foot);
}

static zedc_status remove_offset(zedc_pool *pool, zedc_aligned *aligned, zedc_role role) {
    zedc_average *beat = &aligned->average;
    if (!beat->mean[role])
        return ZEDC_OK;
    double *flow = zedc_doubles(pool, beat->count), offset = late_diastolic(aligned, role);
    for (size_t i = 0; flow && i < beat->count; i++)
        flow[i] = beat->mean[role][i] - offset;
    beat->mean[role] = flow;
    return flow ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

static zedc_status align(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_ensemble *ensemble = zedc_ensemble_of(step);
    zedc_aligned *aligned = result;
    zedc_average *beat = &aligned->average;
    *beat = ensemble->average;
    aligned->flow_is_velocity = ensemble->recording.flow_is_velocity;
    aligned->ejects = zedc_has_flow(aligned) && ensemble->pattern == ZEDC_FLOW_EJECTS;
    if (!zedc_has_flow(aligned))
        return put_foot_first(job, aligned);
    ZEDC_TRY(zedc_delay_flow(
        job, beat, (zedc_lag_of(step)->removed - ensemble->cycles.flow_shift) * beat->count / beat->length));
    ZEDC_TRY(put_foot_first(job, aligned));
    aligned->flow_offset = late_diastolic(aligned, ZEDC_ROLE_FLOW);
    if (!zedc_flag(job->settings, ZEDC_OPT_REMOVE_FLOW_OFFSET))
        return ZEDC_OK;
    aligned->removed_flow_offset = aligned->flow_offset;
    ZEDC_TRY(remove_offset(job->keep, aligned, ZEDC_ROLE_FLOW));
    return remove_offset(job->keep, aligned, ZEDC_ROLE_VELOCITY);
}

const zedc_stage zedc_aligned_stage = {
    "aligned",
    sizeof(zedc_aligned),
    align,
    .inputs = {&zedc_ensemble_stage, &zedc_lag_stage},
    ZEDC_READS(ZEDC_OPT_REMOVE_FLOW_OFFSET),
};

double zedc_ejection_time_s(const zedc_aligned *aligned) {
    const zedc_average *beat = &aligned->average;
    const double *flow = beat->mean[ZEDC_ROLE_FLOW];
    zedc_upstroke upstroke;
    if (!aligned->ejects || beat->is_pair || !zedc_find_upstroke(flow, beat->count, &upstroke))
        return NAN;
    return (zedc_end_of_ejection(flow, beat->count, &upstroke) - upstroke.foot) / beat->rate_hz;
}

bool zedc_has_flow(const void *aligned) {
    return ((const zedc_aligned *)aligned)->average.mean[ZEDC_ROLE_FLOW] != NULL;
}

bool zedc_has_volume_flow(const void *aligned) {
    return zedc_has_flow(aligned) && !((const zedc_aligned *)aligned)->flow_is_velocity;
}

bool zedc_has_ejection(const void *aligned) {
    return ((const zedc_aligned *)aligned)->ejects;
}

const zedc_need zedc_needs_flow = {"flow", &zedc_aligned_stage, zedc_has_flow, "No flow or velocity was recorded."};

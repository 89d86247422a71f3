/* Warnings about an average beat that does not stand for the recording. */
#include "analysis/study.h"
#include "base/text.h"
#include "beats/damage.h"
#include "beats/form.h"
#include "signal/statistics.h"

#define PARTS 4 /* of the record, whose medians are compared */
#define ATYPICAL 0.1
#define SAMPLED_BEATS 400

typedef enum { MEAN_PRESSURE, PULSE_PRESSURE, LENGTH, FLOW_PULSE, TRAITS } trait;

static double trait_of(const zedc_study *study, const zedc_cycle *cycle, trait which) {
    if (which == LENGTH)
        return cycle->end - cycle->start;
    zedc_role role = which == FLOW_PULSE ? ZEDC_ROLE_FLOW : ZEDC_ROLE_PRESSURE;
    if (!study->shown.values[role])
        return 1;
    zedc_series beat = zedc_cycle_samples(&study->shown, &study->shown_cycles, cycle, role);
    return which == MEAN_PRESSURE ? zedc_mean(beat.values, beat.count) : zedc_range(beat.values, beat.count);
}

static zedc_status check_steadiness(const zedc_job *job, const zedc_study *study) {
    static const struct {
        const char *name;
        double limit;
    } traits[TRAITS] = {
        {"mean pressure", 0.12}, {"pulse pressure", 0.25}, {"the beat's length", 0.15}, {"the flow pulse", 0.25}};
    const zedc_cycles *cycles = &study->shown_cycles;
    double *values = zedc_doubles(job->scratch, cycles->used), medians[PARTS];
    char changes[300] = "";
    if (!values)
        return ZEDC_OUT_OF_MEMORY;
    /* Parts shorter than a breath would take breathing for a trend. */
    size_t parts = zedc_min_size(cycles->used / 5, PARTS), count = zedc_min_size(cycles->used, SAMPLED_BEATS);
    for (trait which = 0; which < TRAITS && parts > 1; which++) {
        for (size_t b = 0, sound = 0, taken = 0; b < cycles->count && taken < count; b++)
            if (cycles->items[b].fault == ZEDC_SOUND && sound++ * count >= taken * cycles->used)
                values[taken++] = trait_of(study, &cycles->items[b], which);
        for (size_t part = 0; part < parts; part++)
            medians[part] = zedc_median(values + part * count / parts, count / parts);
        double scale = fabs(zedc_mean(medians, parts));
        if (which == MEAN_PRESSURE)
            scale = fmax(scale, zedc_range(study->average.mean[ZEDC_ROLE_PRESSURE], study->average.count));
        if (zedc_range(medians, parts) > traits[which].limit * scale)
            zedc_append(changes, sizeof changes, "%s%s by %.0f%%", *changes ? ", " : "", traits[which].name,
                        100 * zedc_range(medians, parts) / scale);
    }
    if (*changes)
        zedc_warn(job, ZEDC_WARN_UNSTEADY, "start",
                  "The recording is not steady. From part to part, these change: %s. The average mixes different "
                  "states; choose a steady time range.",
                  changes);
    return ZEDC_OK;
}

static bool is_odd_but_undamaged(const zedc_cycle *cycle) {
    return cycle->fault >= ZEDC_FAULT_INTERRUPTED && cycle->fault != ZEDC_FAULT_USER;
}

/* With alternans, bigeminy or two heart rates, setting odd beats aside leaves only one kind. */
static void check_typical(const zedc_job *job, const zedc_study *study) {
    const zedc_cycles *cycles = &study->shown_cycles;
    const double *flow = study->shown.values[ZEDC_ROLE_FLOW];
    double beats[2] = {0}, length[2] = {0}, volume[2] = {0}, odd = 0;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++)
        odd += is_odd_but_undamaged(cycle);
    if (odd < 0.2 * cycles->used || odd < 3)
        return;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++) {
        bool is_odd = is_odd_but_undamaged(cycle);
        if (!is_odd && cycle->fault != ZEDC_SOUND)
            continue;
        zedc_series beat =
            zedc_cycle_samples(&study->shown, cycles, cycle, flow ? ZEDC_ROLE_FLOW : ZEDC_ROLE_PRESSURE);
        beats[is_odd]++;
        length[is_odd] += cycle->end - cycle->start;
        volume[is_odd] += zedc_mean(beat.values, beat.count) * (cycle->end - cycle->start);
    }
    double rate = (beats[0] + beats[1]) / (length[0] + length[1]) / (beats[0] / length[0]),
           mean = (volume[0] + volume[1]) / (length[0] + length[1]) / (volume[0] / length[0]);
    if (fabs(rate - 1) > ATYPICAL || fabs(mean - 1) > ATYPICAL)
        zedc_warn(
            job, ZEDC_WARN_BEATS_NOT_TYPICAL, NULL,
            "The beats that were used are not typical of the recording. With those that were set aside for "
            "their rhythm or shape, the heart rate changes by %+.0f%% and mean %s by %+.0f%%. Choose a stretch "
            "of steady rhythm.",
            100 * (rate - 1), flow ? "flow" : "pressure", 100 * (mean - 1));
}

/* A dicrotic wave stays below these shares of the pulse. It is largest where flow goes on through diastole. */
static void check_one_ejection(const zedc_job *job, const zedc_study *study) {
    const zedc_average *beat = &study->average;
    const double *flow = beat->mean[ZEDC_ROLE_FLOW];
    size_t reach = beat->count / 100;
    double in_pressure = zedc_second_pulse(beat->mean[ZEDC_ROLE_PRESSURE], beat->count, reach);
    bool rests = flow && fabs(study->flow_offset) < 0.05 * zedc_range(flow, beat->count);
    if (flow ? in_pressure > (rests ? 0.1 : 0.2) &&
                   zedc_second_pulse(flow, beat->count, reach) > (rests ? 0.28 : 0.45)
             : in_pressure > 0.4)
        zedc_warn(
            job, ZEDC_WARN_TWO_EJECTIONS, NULL,
            "Each beat seems to hold a second, weaker one, as in bigeminy. If so, the heart rate is twice that "
            "shown, stroke volume and work are those of the pair, and harmonics are counted from the pair's "
            "frequency.");
}

zedc_status zedc_check_rhythm(const zedc_job *job, const zedc_study *study) {
    check_one_ejection(job, study);
    check_typical(job, study);
    return check_steadiness(job, study);
}

/* Warnings about an average beat that does not stand for the recording. */
#include "base/text.h"
#include "beats/damage.h"
#include "beats/form.h"
#include "checks/checks.h"
#include "signal/statistics.h"

#define PARTS 4        /* of the record, whose medians are compared */
#define BEATS_A_PART 5 /* at least: parts shorter than a breath would take breathing for a trend */
#define SAMPLED_BEATS 400
/* Beats that were set aside matter when there are this many, are this share of those used, and would change the
 * heart rate or the mean by the last share. */
#define FEWEST_ODD_BEATS 3
#define LEAST_ODD_SHARE 0.2
#define ATYPICAL 0.1
/* Where about as many are odd as were used, it is open which of them are the true beats, and less is allowed. */
#define AS_MANY 0.8
#define ATYPICAL_IF_OPEN 0.04
#define RESTING_FLOW 0.05 /* of its pulse, in late diastole */

/* A dicrotic wave stays below these shares of the pulse. It is largest where flow goes on through diastole. */
typedef struct {
    double pressure, flow;
} dicrotic_limits;
static const dicrotic_limits dicrotic_at_rest = {0.1, 0.28}, dicrotic_with_runoff = {0.2, 0.45};
#define DICROTIC_WITHOUT_FLOW 0.4 /* pressure is then the only witness */

typedef enum { MEAN_PRESSURE, PULSE_PRESSURE, LENGTH, FLOW_PULSE, TRAITS } trait;

static double trait_of(const zedc_evidence *evidence, const zedc_cycle *cycle, trait which) {
    if (which == LENGTH)
        return cycle->end - cycle->start;
    zedc_role role = which == FLOW_PULSE ? ZEDC_ROLE_FLOW : ZEDC_ROLE_PRESSURE;
    if (!evidence->shown->recording.values[role])
        return 1;
    zedc_series beat = zedc_cycle_samples(&evidence->shown->recording, &evidence->shown->cycles, cycle, role);
    return which == MEAN_PRESSURE ? zedc_mean(beat.values, beat.count) : zedc_range(beat.values, beat.count);
}

static zedc_status check_steadiness(const zedc_job *job, const zedc_evidence *evidence) {
    /* Each limit is a share that a resting subject stays within. */
    static const struct {
        const char *name;
        double limit;
    } traits[TRAITS] = {
        {"mean pressure", 0.12}, {"pulse pressure", 0.25}, {"the beat's length", 0.15}, {"the flow pulse", 0.25}};
    const zedc_cycles *cycles = &evidence->shown->cycles;
    double *values = zedc_doubles(job->scratch, cycles->used), medians[PARTS];
    char changes[300] = "";
    if (!values)
        return ZEDC_OUT_OF_MEMORY;
    size_t parts = zedc_min_size(cycles->used / BEATS_A_PART, PARTS),
           count = zedc_min_size(cycles->used, SAMPLED_BEATS);
    for (trait which = 0; which < TRAITS && parts > 1; which++) {
        for (size_t b = 0, sound = 0, taken = 0; b < cycles->count && taken < count; b++)
            if (cycles->items[b].fault == ZEDC_SOUND && sound++ * count >= taken * cycles->used)
                values[taken++] = trait_of(evidence, &cycles->items[b], which);
        for (size_t part = 0; part < parts; part++)
            medians[part] = zedc_median(values + part * count / parts, count / parts);
        double scale = fabs(zedc_mean(medians, parts));
        if (which == MEAN_PRESSURE)
            scale = fmax(scale, zedc_range(evidence->aligned->average.mean[ZEDC_ROLE_PRESSURE],
                                           evidence->aligned->average.count));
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
static void check_typical(const zedc_job *job, const zedc_evidence *evidence) {
    const zedc_cycles *cycles = &evidence->shown->cycles;
    const double *flow = evidence->shown->recording.values[ZEDC_ROLE_FLOW];
    double beats[2] = {0}, length[2] = {0}, volume[2] = {0}, odd = 0;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++)
        odd += is_odd_but_undamaged(cycle);
    if (odd < LEAST_ODD_SHARE * cycles->used || odd < FEWEST_ODD_BEATS)
        return;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++) {
        bool is_odd = is_odd_but_undamaged(cycle);
        if (!is_odd && cycle->fault != ZEDC_SOUND)
            continue;
        zedc_series beat = zedc_cycle_samples(&evidence->shown->recording, cycles, cycle,
                                              flow ? ZEDC_ROLE_FLOW : ZEDC_ROLE_PRESSURE);
        beats[is_odd]++;
        length[is_odd] += cycle->end - cycle->start;
        volume[is_odd] += zedc_mean(beat.values, beat.count) * (cycle->end - cycle->start);
    }
    double rate = (beats[0] + beats[1]) / (length[0] + length[1]) / (beats[0] / length[0]),
           mean = (volume[0] + volume[1]) / (length[0] + length[1]) / (volume[0] / length[0]);
    double allowed = odd > AS_MANY * cycles->used ? ATYPICAL_IF_OPEN : ATYPICAL;
    if (fabs(rate - 1) > allowed || fabs(mean - 1) > ATYPICAL)
        zedc_warn(
            job, ZEDC_WARN_BEATS_NOT_TYPICAL, NULL,
            "The beats that were used are not typical of the recording. With those that were set aside for "
            "their rhythm or shape, the heart rate changes by %+.0f%% and mean %s by %+.0f%%. Choose a stretch "
            "of steady rhythm.",
            100 * (rate - 1), flow ? "flow" : "pressure", 100 * (mean - 1));
}

static void check_one_ejection(const zedc_job *job, const zedc_evidence *evidence) {
    const zedc_average *beat = &evidence->aligned->average;
    const double *flow = beat->mean[ZEDC_ROLE_FLOW];
    size_t reach = beat->count / 100;
    double in_pressure = zedc_second_pulse(beat->mean[ZEDC_ROLE_PRESSURE], beat->count, reach);
    bool rests = flow && fabs(evidence->aligned->flow_offset) < RESTING_FLOW * zedc_range(flow, beat->count);
    const dicrotic_limits *limits = rests ? &dicrotic_at_rest : &dicrotic_with_runoff;
    if (flow ? in_pressure > limits->pressure && zedc_second_pulse(flow, beat->count, reach) > limits->flow
             : in_pressure > DICROTIC_WITHOUT_FLOW)
        zedc_warn(
            job, ZEDC_WARN_TWO_EJECTIONS, NULL,
            "Each beat seems to hold a second, weaker one, as in bigeminy. If so, the heart rate is twice that "
            "shown, stroke volume and work are those of the pair, and harmonics are counted from the pair's "
            "frequency.");
}

zedc_status zedc_check_rhythm(const zedc_job *job, const zedc_evidence *evidence) {
    const zedc_cycles *cycles = &evidence->shown->cycles;
    if (cycles->rhythm == ZEDC_RHYTHM_REGULAR) {
        /* Pressure alone has had its say already, unless the beats were too few. */
        bool is_open = zedc_has_flow(evidence->aligned) || cycles->count < ZEDC_FEWEST_TO_READ;
        if (is_open && cycles->witness != ZEDC_ROLE_ECG && cycles->other_rate == 0 && !cycles->upside_down)
            check_one_ejection(job, evidence);
        check_typical(job, evidence);
    }
    /* An uneven rhythm changes from part to part by chance, and no time range cures that. */
    return zedc_is_uneven(cycles) ? ZEDC_OK : check_steadiness(job, evidence);
}

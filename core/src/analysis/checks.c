/* Warnings about a recording that can be analyzed, but perhaps should not be believed. */
#include "analysis/study.h"
#include "beats/damage.h"
#include "settings/options.h"
#include "signal/statistics.h"

#define PARTS 4           /* of the record, whose medians are compared */
#define FLOW_OFFSET 0.015 /* of peak flow */
#define STEADY_FLOW 0.3   /* of peak flow: more than this in diastole is no probe's offset */
#define LONG_LAG 0.04     /* of the beat */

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
    size_t parts = zedc_min_size(cycles->used / 5, PARTS), count = zedc_min_size(cycles->used, 400);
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
        zedc_warn(job, "beats", "unsteady", "start",
                  "The recording is not steady. From part to part, these change: %s. The average mixes different "
                  "states; choose a steady time range.",
                  changes);
    return ZEDC_OK;
}

static const char *pressure_unit(const zedc_study *study) {
    return study->selection.by_cuff ? "mmHg" : study->selection.channels[ZEDC_ROLE_PRESSURE].unit->name;
}

static void check_pressure(const zedc_job *job, const zedc_study *study) {
    const double *pressure = study->average.mean[ZEDC_ROLE_PRESSURE];
    size_t count = study->average.count;
    double mean = zedc_mean(pressure, count), pulse = zedc_range(pressure, count),
           lowest = pressure[zedc_argmin(pressure, count)];
    if (mean > 300 || pulse > 200 || pulse < 1.5 || (mean > 40 && pulse < 0.05 * mean))
        zedc_warn(
            job, "all", "implausible_pressure", "pressure_unit",
            "A mean pressure of %.4g mmHg with a pulse of %.3g mmHg is not plausible for an artery. Check the unit "
            "(%s) and the calibration.",
            mean, pulse, pressure_unit(study));
    else if (lowest < 1 || mean < 4)
        zedc_warn(
            job, "summary", "pressure_offset", NULL,
            "Pressure falls to %.3g mmHg, which suggests a zero offset or a ventricular trace. An offset changes "
            "mean pressure, resistance and power, but not Zc.",
            lowest);
}

static void check_flow_size(const zedc_job *job, const zedc_study *study) {
    const zedc_average *beat = &study->average;
    const zedc_channel *channels = study->selection.channels;
    double rate = 60 * beat->rate_hz / beat->count;
    if (beat->mean[ZEDC_ROLE_VELOCITY]) {
        double pulse = zedc_range(beat->mean[ZEDC_ROLE_VELOCITY], beat->count);
        if (pulse > 8 || pulse < 0.03)
            zedc_warn(job, "all", "implausible_flow", "velocity_unit",
                      "A velocity pulse of %.3g m/s is not plausible for an artery. Check the unit (%s).", pulse,
                      channels[ZEDC_ROLE_VELOCITY].unit->name);
    }
    if (!channels[ZEDC_ROLE_FLOW].column)
        return;
    /* Fast hearts belong to small animals. */
    double pulse = zedc_range(beat->mean[ZEDC_ROLE_FLOW], beat->count);
    if (pulse > (rate > 450   ? 20
                 : rate > 280 ? 300
                              : 3000) ||
        pulse < (rate > 280   ? 0.002
                 : rate > 130 ? 0.03
                              : 0.5))
        zedc_warn(job, "all", "implausible_flow", "flow_unit",
                  "A flow pulse of %.3g mL/s is not plausible at %.0f beats a minute. Check the unit (%s).", pulse,
                  rate, channels[ZEDC_ROLE_FLOW].unit->name);
}

static void check_flow_course(const zedc_job *job, const zedc_study *study) {
    const zedc_average *beat = &study->average;
    const double *flow = beat->mean[ZEDC_ROLE_FLOW];
    double peak = flow[zedc_argmax(flow, beat->count)], offset = study->flow_offset - study->removed_flow_offset;
    double period = beat->count / beat->rate_hz;
    if (strcmp(pressure_unit(study), "cmH2O") == 0 &&
        fabs(zedc_mean(flow, beat->count)) < 0.08 * zedc_range(flow, beat->count) &&
        -flow[zedc_argmin(flow, beat->count)] > 0.4 * peak && study->pattern != ZEDC_FLOW_INVERTED)
        zedc_warn(
            job, "all", "looks_like_breathing", "pressure",
            "Pressure is in cmH2O and flow goes as much out as in: these look like airway signals, not arterial "
            "ones. Check the columns.");
    if (study->pattern == ZEDC_FLOW_INVERTED)
        zedc_warn(job, "all", "flow_inverted", "invert_flow",
                  "Flow runs backward, as if the probe faced the wrong way. The moduli hold, but the phase and the "
                  "time-domain methods do not. Invert the flow to use them.");
    else if (study->pattern == ZEDC_FLOW_DIASTOLIC)
        zedc_warn(
            job, "all", "flow_not_ejection", NULL,
            "Flow does not look like ejection: it rises in diastole, as in a coronary artery. The early-systole "
            "methods do not apply, no lag was estimated, and the mean modulus is not a characteristic impedance. "
            "If the sensors were merely far out of step, set the lag yourself.");
    else if (fabs(offset) > FLOW_OFFSET * peak && offset < STEADY_FLOW * peak)
        zedc_warn(
            job, "summary", "flow_offset", "remove_flow_offset",
            "Late-diastolic flow is %.3g %s, %.0f%% of the peak. In the ascending aorta or pulmonary artery that "
            "is a "
            "zero offset, which changes stroke volume, resistance and power, but not Zc, and you can remove it.%s",
            offset, study->recording.flow_is_velocity ? "m/s" : "mL/s", 100 * fabs(offset) / peak,
            offset > 0 ? " Farther out, forward flow in diastole is normal." : "");
    if (fabs(study->lag_s) > LONG_LAG * period && study->apart.count == 0)
        zedc_warn(
            job, "loop", "large_lag", "align",
            "Pressure comes %.3g ms %s flow. So long a lag suggests sensors at different sites or a delay in one "
            "device. Impedance needs both signals from one site.",
            1000 * fabs(study->lag_s), study->lag_s > 0 ? "after" : "before");
    if (fabs(study->lag_s - study->removed_lag_s) > 0.005 * period)
        zedc_warn(job, "loop", "lag_remains", "align",
                  "A lag of about %.2g ms remains between pressure and flow. It shifts the phase and the upslope "
                  "methods.",
                  1000 * (study->lag_s - study->removed_lag_s));
}

zedc_status zedc_check_study(const zedc_job *job, const zedc_study *study) {
    check_pressure(job, study);
    if (zedc_has_flow(study)) {
        check_flow_size(job, study);
        check_flow_course(job, study);
    }
    return check_steadiness(job, study);
}

#include "sections/summary.h"
#include "signal/statistics.h"

#define ROW(...) ZEDC_FIELD(zedc_summary, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(mean_pressure, "Mean pressure", "mmHg", "The time average over the average beat.", ZEDC_CERTAIN),
    ROW(systolic_pressure, "Systolic pressure", "mmHg", "The highest pressure of the average beat.", ZEDC_CERTAIN),
    ROW(diastolic_pressure, "Diastolic pressure", "mmHg", "The lowest.", ZEDC_CERTAIN),
    ROW(pulse_pressure, "Pulse pressure", "mmHg", "Systolic less diastolic pressure.", ZEDC_CERTAIN),
    ROW(mean_flow, "Mean flow", "mL/s", "The time average over the average beat."),
    ROW(peak_flow, "Peak flow", "mL/s", "The highest flow of the average beat."),
    ROW(stroke_volume, "Stroke volume", "mL",
        "The net volume that passes in one beat; in bigeminy, the mean of the two."),
    ROW(mean_velocity, "Mean velocity", "m/s", "The time average; only where velocity was recorded.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(peak_velocity, "Peak velocity", "m/s", "The highest velocity; only where it was recorded.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(vti_cm, "Velocity-time integral", "cm",
        "Of one beat, less any backflow; only where velocity was recorded. Times the area, it is stroke volume.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(ejection_time_ms, "Ejection time of flow", "ms",
        "From the foot of flow until it is back within 5% of its base; only where flow ejects once a period.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
};
static const zedc_layout layout = ZEDC_LAYOUT("Summary", zedc_summary, fields);

static zedc_status summarize(const zedc_step *step, void *result) {
    const zedc_aligned *aligned = zedc_aligned_of(step);
    const double *pressure = aligned->average.mean[ZEDC_ROLE_PRESSURE],
                 *velocity = aligned->average.mean[ZEDC_ROLE_VELOCITY];
    const double *flow = zedc_has_volume_flow(aligned) ? aligned->average.mean[ZEDC_ROLE_FLOW] : NULL;
    size_t count = aligned->average.count;
    zedc_quantity no_flow = zedc_unknown(velocity ? "Flow needs the lumen's area or diameter as well as velocity."
                                                  : "No flow was recorded.");
    zedc_summary *summary = result;
    *summary = (zedc_summary){
        .mean_pressure = zedc_known(zedc_mean(pressure, count)),
        .systolic_pressure = zedc_known(pressure[zedc_argmax(pressure, count)]),
        .diastolic_pressure = zedc_known(pressure[zedc_argmin(pressure, count)]),
        .pulse_pressure = zedc_known(zedc_range(pressure, count)),
        .mean_flow = flow ? zedc_known(zedc_mean(flow, count)) : no_flow,
        .peak_flow = flow ? zedc_known(flow[zedc_argmax(flow, count)]) : no_flow,
        .stroke_volume = flow ? zedc_known(zedc_integral_of_beat(&aligned->average, ZEDC_ROLE_FLOW)) : no_flow,
    };
    if (velocity) {
        summary->mean_velocity = zedc_known(zedc_mean(velocity, count));
        summary->peak_velocity = zedc_known(velocity[zedc_argmax(velocity, count)]);
        summary->vti_cm = zedc_known(100 * zedc_integral_of_beat(&aligned->average, ZEDC_ROLE_VELOCITY));
    }
    double ejection_s = zedc_ejection_time_s(aligned);
    summary->ejection_time_ms = zedc_known_if(!isnan(ejection_s), 1000 * ejection_s, NULL);
    return ZEDC_OK;
}

const zedc_section zedc_summary_section = {
    {"summary", sizeof(zedc_summary), summarize, .inputs = {&zedc_aligned_stage}},
    &layout,
    .title = "Pressure and flow",
    .headline = "mean_pressure pulse_pressure mean_flow stroke_volume mean_velocity peak_velocity vti_cm",
    .traits = ZEDC_CERTAIN,
};

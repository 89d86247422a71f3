#include "methods/summary.h"
#include "signal/statistics.h"

typedef struct {
    zedc_quantity mean_pressure, systolic_pressure, diastolic_pressure, pulse_pressure, mean_flow, peak_flow,
        stroke_volume, mean_velocity, peak_velocity;
} summary;

#define ROW(...) ZEDC_FIELD(summary, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(mean_pressure, "Mean pressure", "mmHg", "The time average over the average beat."),
    ROW(systolic_pressure, "Systolic pressure", "mmHg", "The highest pressure of the average beat."),
    ROW(diastolic_pressure, "Diastolic pressure", "mmHg", "The lowest."),
    ROW(pulse_pressure, "Pulse pressure", "mmHg", "Systolic less diastolic pressure."),
    ROW(mean_flow, "Mean flow", "mL/s", "The time average over the average beat."),
    ROW(peak_flow, "Peak flow", "mL/s", "The highest flow of the average beat."),
    ROW(stroke_volume, "Stroke volume", "mL", "The net volume that passes in one beat."),
    ROW(mean_velocity, "Mean velocity", "m/s", "The time average; only where velocity was recorded."),
    ROW(peak_velocity, "Peak velocity", "m/s", "The highest velocity; only where it was recorded."),
};
const zedc_section zedc_summary_section = ZEDC_SECTION("summary", fields);

void zedc_report_summary(zedc_value *object, const zedc_beat *beat, const double *velocity) {
    size_t count = beat->count;
    zedc_quantity no_flow = zedc_unknown(velocity ? "Flow needs the lumen's area or diameter as well as velocity."
                                                  : "No flow was recorded.");
    summary result = {
        .mean_pressure = zedc_known(zedc_mean(beat->pressure, count)),
        .systolic_pressure = zedc_known(beat->pressure[zedc_argmax(beat->pressure, count)]),
        .diastolic_pressure = zedc_known(beat->pressure[zedc_argmin(beat->pressure, count)]),
        .pulse_pressure = zedc_known(zedc_range(beat->pressure, count)),
        .mean_flow = beat->flow ? zedc_known(zedc_mean(beat->flow, count)) : no_flow,
        .peak_flow = beat->flow ? zedc_known(beat->flow[zedc_argmax(beat->flow, count)]) : no_flow,
        .stroke_volume = beat->flow ? zedc_known(zedc_mean(beat->flow, count) * count / beat->rate_hz) : no_flow,
    };
    if (velocity) {
        result.mean_velocity = zedc_known(zedc_mean(velocity, count));
        result.peak_velocity = zedc_known(velocity[zedc_argmax(velocity, count)]);
    }
    zedc_put_fields(object, &zedc_summary_section, &result);
}

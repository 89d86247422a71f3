/* The recording over time, with one entry a beat. */
#include "sections/section.h"

typedef struct {
    zedc_series time_s, heart_rate_bpm, systolic_pressure, diastolic_pressure, mean_pressure, mean_flow,
        stroke_volume, resistance, zc, reflection_magnitude;
} trend_result;

#define ROW(...) ZEDC_FIELD(trend_result, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(time_s, "Time", "s", "The start of each beat found, as in beats.start_s."),
    ROW(heart_rate_bpm, "Heart rate", "1/min", "From the beat's length.", ZEDC_HOLES),
    ROW(systolic_pressure, "Systolic pressure", "mmHg", "The beat's highest pressure.", ZEDC_HOLES),
    ROW(diastolic_pressure, "Diastolic pressure", "mmHg", "The lowest before its upstroke.", ZEDC_HOLES),
    ROW(mean_pressure, "Mean pressure", "mmHg", "The time average over the beat.", ZEDC_HOLES),
    ROW(mean_flow, "Mean flow", "mL/s", "The time average over the beat.", ZEDC_HOLES),
    ROW(stroke_volume, "Stroke volume", "mL", "The net volume that passes in the beat.", ZEDC_HOLES),
    ROW(resistance, "Resistance", "mmHg·s/mL", "Mean pressure over mean flow.", ZEDC_HOLES),
    ROW(zc, "Zc", "mmHg·s/mL",
        "The recommended Zc of the steady stretch, times the beat's departure from it that echoes cannot explain.",
        ZEDC_HOLES),
    ROW(reflection_magnitude, "Reflection magnitude", "",
        "The backward wave's amplitude over the forward wave's, separated with the beat's own Zc.", ZEDC_HOLES),
};
static const zedc_layout layout = ZEDC_LAYOUT("Trend", trend_result, fields);

static zedc_status follow(const zedc_step *step, void *result) {
    (void)result;
    return zedc_skip_stage(step, "The trend is not computed yet.");
}

const zedc_section zedc_trend_section = {
    {"trend", sizeof(trend_result), follow, .inputs = {&zedc_aligned_stage}},
    &layout,
    .title = "Trend",
    .headline = "",
    .on_request = true,
};

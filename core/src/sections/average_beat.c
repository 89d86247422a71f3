/* The beat that the methods were given. */
#include "sections/section.h"

typedef struct {
    zedc_series time_s, pressure, pressure_sd, flow, flow_sd;
    const char *flow_unit;
} average_result;

#define ROW(...) ZEDC_FIELD(average_result, __VA_ARGS__)
static const zedc_field average_fields[] = {
    ROW(time_s, "Time", "s", "From the foot of flow, or of pressure where flow is absent or does not eject."),
    ROW(pressure, "Pressure", "mmHg", "The mean of the beats used."),
    ROW(pressure_sd, "Pressure SD", "mmHg", "Between beats; only with several.", ZEDC_OPTIONAL),
    ROW(flow, "Flow", "mL/s", "The mean of the beats used, with the lag removed.", ZEDC_OPTIONAL),
    ROW(flow_sd, "Flow SD", "mL/s", "Between beats; only with several.", ZEDC_OPTIONAL),
    ROW(flow_unit, "Unit of flow", "",
        "mL/s; or m/s where only velocity is known. It applies to every flow series.",
        ZEDC_OPTIONAL | ZEDC_PLUMBING, "mL/s m/s"),
};
static const zedc_layout layout = ZEDC_LAYOUT("AverageBeat", average_result, average_fields);

static zedc_status describe(const zedc_step *step, void *result) {
    const zedc_aligned *aligned = zedc_aligned_of(step);
    const zedc_average *beat = &aligned->average;
    double *time = zedc_doubles(step->job.keep, beat->count);
    for (size_t i = 0; time && i < beat->count; i++)
        time[i] = (i - aligned->foot) / beat->rate_hz;
    const char *unit = aligned->flow_is_velocity ? "m/s" : "mL/s";
    *(average_result *)result = (average_result){
        .time_s = {time, beat->count},
        .pressure = {beat->mean[ZEDC_ROLE_PRESSURE], beat->count},
        .pressure_sd = {beat->sd[ZEDC_ROLE_PRESSURE], beat->count},
        .flow = {beat->mean[ZEDC_ROLE_FLOW], beat->count},
        .flow_sd = {beat->sd[ZEDC_ROLE_FLOW], beat->count},
        .flow_unit = zedc_has_flow(aligned) ? unit : NULL,
    };
    return ZEDC_OK;
}

const zedc_section zedc_average_beat_section = {
    {"average_beat", sizeof(average_result), describe, .inputs = {&zedc_aligned_stage}},
    &layout,
    .title = "Average beat",
    .traits = ZEDC_CERTAIN,
};

/* Zc from early ejection, before reflections return. */
#include "methods/result.h"
#include "methods/zc.h"
#include "signal/filters.h"
#include "signal/statistics.h"

#define FEWEST_SAMPLES 3
#define ON_SAMPLE 1e-6

static zedc_status choose_samples(const zedc_beat *beat, double from, double to, zedc_line_fit *fit) {
    double first = ceil(from - ON_SAMPLE), count = fmin(floor(to + ON_SAMPLE) - first + 1, (double)beat->count);
    *fit = (zedc_line_fit){NAN, NAN, NAN, zedc_wrap((ptrdiff_t)first, beat->count), count > 0 ? (size_t)count : 0};
    return fit->count < FEWEST_SAMPLES ? ZEDC_TOO_FEW_SAMPLES : ZEDC_OK;
}

static zedc_status fit_loop(const zedc_beat *beat, double from, double to, zedc_line_fit *fit) {
    ZEDC_TRY(choose_samples(beat, from, to, fit));
    zedc_regression line = {0};
    for (size_t i = fit->first; i < fit->first + fit->count; i++)
        zedc_regression_add(&line, beat->flow[i % beat->count], beat->pressure[i % beat->count]);
    fit->slope = zedc_regression_slope(&line);
    fit->intercept = zedc_regression_intercept(&line);
    fit->r_squared = zedc_square(zedc_regression_r(&line));
    return fit->slope > 0 ? ZEDC_OK : ZEDC_NOT_APPLICABLE;
}

static double crossing(const zedc_beat *beat, const zedc_upstroke *flow_rise, double share) {
    return zedc_upstroke_crossing(beat->flow, beat->count, flow_rise, share);
}

zedc_status zedc_upslope(const zedc_beat *beat, double fraction, zedc_line_fit *fit) {
    if (!zedc_is_beat(beat, true) || !fit || !(fraction > 0 && fraction <= 1))
        return ZEDC_BAD_ARGUMENT;
    zedc_upstroke flow_rise;
    if (!zedc_find_upstroke(beat->flow, beat->count, &flow_rise))
        return ZEDC_NOT_APPLICABLE;
    return fit_loop(beat, flow_rise.foot, crossing(beat, &flow_rise, fraction), fit);
}

/* Kaya's eq. 10. Flow is counted from its own diastolic level, so that the ratio also holds where that is not 0. */
static zedc_status early_ratio(const zedc_zc_method *method, const zedc_beat *beat, const zedc_upstroke *flow_rise,
                               zedc_line_fit *fit) {
    ZEDC_TRY(choose_samples(beat, crossing(beat, flow_rise, method->low / 100),
                            crossing(beat, flow_rise, method->high / 100), fit));
    ptrdiff_t onset = (ptrdiff_t)floor(flow_rise->foot + ON_SAMPLE) - (ptrdiff_t)flow_rise->noise_reach;
    double pressure = zedc_periodic_mean(beat->pressure, beat->count, onset, flow_rise->noise_reach);
    double flow = zedc_periodic_mean(beat->flow, beat->count, onset, flow_rise->noise_reach), sum = 0;
    for (size_t i = fit->first; i < fit->first + fit->count; i++) {
        if (!(beat->flow[i % beat->count] > flow))
            return ZEDC_NOT_APPLICABLE;
        sum += (beat->pressure[i % beat->count] - pressure) / (beat->flow[i % beat->count] - flow);
    }
    fit->slope = sum / fit->count;
    fit->intercept = pressure - fit->slope * flow;
    return fit->slope > 0 ? ZEDC_OK : ZEDC_NOT_APPLICABLE;
}

/* Both slopes use one filter, so that what smoothing takes from them cancels. */
static zedc_status peak_derivative(const zedc_beat *beat, const zedc_upstroke *pressure_rise,
                                   const zedc_upstroke *flow_rise, zedc_line_fit *fit) {
    size_t reach = zedc_max_size(flow_rise->slope_reach, pressure_rise->noisy ? pressure_rise->slope_reach : 0);
    reach = zedc_min_size(reach, zedc_max_size(flow_rise->slope_reach, (size_t)(0.6 * flow_rise->rise)));
    zedc_tangent pressure = zedc_steepest_tangent(beat->pressure, beat->count, pressure_rise, reach);
    zedc_tangent flow = zedc_steepest_tangent(beat->flow, beat->count, flow_rise, reach);
    ZEDC_TRY(choose_samples(beat, round(flow.place) - reach, round(flow.place) + reach, fit));
    fit->slope = pressure.slope / flow.slope;
    return flow_rise->rise < 2.5 ? ZEDC_TOO_FEW_SAMPLES : fit->slope > 0 ? ZEDC_OK : ZEDC_NOT_APPLICABLE;
}

void zedc_time_estimate(const zedc_zc_method *method, const zedc_beat *beat, const zedc_upstroke *pressure_rise,
                        const zedc_upstroke *flow_rise, zedc_zc_estimate *estimate) {
    double foot = flow_rise->foot, per_ms = beat->rate_hz / 1000;
    zedc_line_fit *fit = &estimate->fit;
    zedc_status status =
        method->kind == ZEDC_ZC_UPSLOPE ? fit_loop(beat, foot, crossing(beat, flow_rise, method->high / 100), fit)
        : method->kind == ZEDC_ZC_WINDOW
            ? fit_loop(beat, foot + method->low * per_ms, foot + method->high * per_ms, fit)
        : method->kind == ZEDC_ZC_EARLY_RATIO ? early_ratio(method, beat, flow_rise, fit)
                                              : peak_derivative(beat, pressure_rise, flow_rise, fit);
    estimate->rate_too_low = status == ZEDC_TOO_FEW_SAMPLES && method->kind != ZEDC_ZC_WINDOW;
    estimate->value =
        zedc_known_if(status == ZEDC_OK, fit->slope,
                      status == ZEDC_TOO_FEW_SAMPLES ? "This stretch holds fewer than three samples."
                                                     : "Pressure does not rise with flow in this stretch.");
}

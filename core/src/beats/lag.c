/* Before reflections return, pressure is a copy of flow on top of its diastolic decay. The lag is the shift that
 * makes this most nearly true around the foot. A correlation over the whole beat would follow the reflections. */
#include "beats/lag.h"
#include "beats/upstroke.h"
#include "signal/filters.h"
#include "signal/linear.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define POINTS 48
#define TERMS 3
#define LEAD_IN 0.5    /* of the upstroke's duration, before the foot */
#define FITTED_TOP 0.6 /* of the upstroke's height */
#define FARTHEST 0.3   /* of the beat: feet farther apart are not those of one ejection */

typedef struct {
    const double *pressure;
    size_t count;
    double first, spacing;
    double terms[TERMS][POINTS], factor[TERMS * TERMS];
} early_fit;

/* Interpolation between noisy samples damps the noise, which would favor shifts of half a sample. */
static double *smoothed(zedc_pool *scratch, const double *x, size_t count, size_t reach) {
    double *out = zedc_doubles(scratch, count);
    for (size_t i = 0; out && i < count; i++)
        out[i] = (zedc_periodic_mean(x, count, (ptrdiff_t)i, reach) +
                  zedc_periodic_mean(x, count, (ptrdiff_t)i, reach - 1) * 2) /
                 3;
    return out;
}

/* The share of the shifted pressure's variance that the fit leaves unexplained. */
static double misfit(const early_fit *fit, double lag) {
    double pressure[POINTS], projections[TERMS];
    for (size_t i = 0; i < POINTS; i++)
        pressure[i] = zedc_periodic_at(fit->pressure, fit->count, fit->first + i * fit->spacing + lag);
    double mean = zedc_mean(pressure, POINTS);
    for (size_t i = 0; i < POINTS; i++)
        pressure[i] -= mean;
    for (size_t t = 0; t < TERMS; t++)
        projections[t] = zedc_dot(fit->terms[t], pressure, POINTS);
    zedc_solve_lower(fit->factor, TERMS, projections);
    double total = zedc_dot(pressure, pressure, POINTS);
    /* The last term is flow: its part must be positive. */
    return total > 0 && projections[TERMS - 1] > 0 ? 1 - zedc_dot(projections, projections, TERMS) / total : 1;
}

static double best_lag(const early_fit *fit, double around, double reach) {
    for (int level = 0; level < 3; level++) {
        double centre = around, step = reach / 12, least = INFINITY;
        for (int i = -12; i <= 12; i++) {
            double cost = misfit(fit, centre + i * step);
            around = cost < least ? centre + i * step : around;
            least = fmin(least, cost);
        }
        reach = step;
    }
    return around;
}

static zedc_status refine(zedc_pool *scratch, const zedc_beat *beat, const zedc_upstroke *flow_rise, double *lag) {
    size_t reach = zedc_round_within(0.08 * flow_rise->rise, 1, beat->count);
    const double *flow = smoothed(scratch, beat->flow, beat->count, reach);
    early_fit fit = {smoothed(scratch, beat->pressure, beat->count, reach), beat->count,
                     flow_rise->foot - LEAD_IN * flow_rise->rise};
    if (!flow || !fit.pressure)
        return ZEDC_OUT_OF_MEMORY;
    fit.spacing =
        (zedc_upstroke_crossing(beat->flow, beat->count, flow_rise, FITTED_TOP) - fit.first) / (POINTS - 1);
    for (size_t i = 0; i < POINTS; i++) {
        fit.terms[0][i] = 1;
        fit.terms[1][i] = (double)i / POINTS;
        fit.terms[2][i] = (zedc_periodic_at(flow, beat->count, fit.first + i * fit.spacing) - flow_rise->base) /
                          (flow_rise->top - flow_rise->base);
    }
    for (size_t row = 0; row < TERMS; row++)
        for (size_t column = 0; column < TERMS; column++)
            fit.factor[row * TERMS + column] = zedc_dot(fit.terms[row], fit.terms[column], POINTS);
    if (zedc_cholesky(fit.factor, TERMS))
        *lag = best_lag(&fit, *lag, 0.4 * flow_rise->rise);
    return ZEDC_OK;
}

zedc_status zedc_estimate_lag(zedc_pool *scratch, const zedc_beat *beat, zedc_flow_pattern *pattern, double *lag) {
    const double *flow = beat->flow;
    zedc_upstroke pressure_rise, flow_rise;
    *lag = NAN;
    *pattern = ZEDC_FLOW_INVERTED;
    if (zedc_mean(flow, beat->count) < 0 &&
        -flow[zedc_argmin(flow, beat->count)] > flow[zedc_argmax(flow, beat->count)])
        return ZEDC_OK;
    *pattern = ZEDC_FLOW_DIASTOLIC;
    if (!zedc_find_upstroke(beat->pressure, beat->count, &pressure_rise) ||
        !zedc_find_upstroke(flow, beat->count, &flow_rise))
        return ZEDC_OK;
    double between_feet = remainder(pressure_rise.foot - flow_rise.foot, (double)beat->count);
    if (fabs(between_feet) > FARTHEST * beat->count)
        return ZEDC_OK;
    *pattern = ZEDC_FLOW_EJECTS;
    *lag = between_feet;
    return refine(scratch, beat, &flow_rise, lag);
}

/* A correlation over the whole beat would follow the reflections, and even the foot of pressure is moved by early
 * ones. The causal fit allows for them; the feet stand in as far as that fit is unsure. */
#include "methods/lag.h"
#include "beats/upstroke.h"
#include "methods/echo_fit.h"
#include "signal/statistics.h"

#define FARTHEST 0.3    /* of the beat: feet farther apart are not those of one ejection */
#define FOOT_DOUBT 0.03 /* of the upstroke's duration */

static zedc_status refine(zedc_pool *scratch, const zedc_beat *beat, const zedc_corrections *corrections,
                          double recorded_rate_hz, double rise, double *lag) {
    zedc_spectrum spectrum;
    zedc_echo_fit fit, from_zero;
    double scale = zedc_usual_band_scale(beat->rate_hz / beat->count);
    ZEDC_TRY(zedc_measure_spectrum(scratch, beat, corrections, recorded_rate_hz, 25 * scale, scale, &spectrum));
    bool distorted[ZEDC_MAX_HARMONIC + 1] = {false};
    for (size_t k = 1; k < spectrum.count; k++)
        distorted[k] = k * spectrum.fundamental_hz > zedc_corrected_up_to(corrections);
    ZEDC_TRY(zedc_fit_echoes(scratch, &spectrum, distorted, *lag / beat->rate_hz, &fit));
    /* A misplaced foot would add whole turns to the phase. */
    if (fabs(*lag) > 0.2 * rise && zedc_fit_echoes(scratch, &spectrum, distorted, 0, &from_zero) == ZEDC_OK &&
        from_zero.log_evidence > fit.log_evidence + 3)
        fit = from_zero;
    double apart = fit.lag_s * beat->rate_hz - *lag,
           doubt = fmax(FOOT_DOUBT * rise, (fabs(apart) - 0.15 * rise) / 2);
    *lag += apart / (1 + zedc_square(fit.lag_sd_s * beat->rate_hz / doubt));
    return ZEDC_OK;
}

zedc_status zedc_estimate_lag(zedc_pool *scratch, const zedc_beat *beat, const zedc_corrections *corrections,
                              double recorded_rate_hz, zedc_flow_pattern *pattern, double *lag) {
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
    return refine(scratch, beat, corrections, recorded_rate_hz, flow_rise.rise, lag) == ZEDC_OUT_OF_MEMORY
               ? ZEDC_OUT_OF_MEMORY
               : ZEDC_OK;
}

#include "methods/recommended/fit.h"
#include "methods/recommended/posterior.h"

#define FEWEST_HARMONICS 4
#define NEAR_ECHO_SD 0.025 /* echoes from very near the sensor cannot be told from Zc itself */
#define TAIL 0.025
#define DELAY_HARMONIC 5 /* strong in any record, so every explanation agrees on its phase */

static void draw_response(const zedc_observed *observed, double lag_s, zedc_zc_fit *fit) {
    const zedc_sighting *p = &fit->pressure, *q = &fit->flow;
    /* The lag was averaged over all candidates, and part of it stands for the delays of those not drawn. */
    size_t at = zedc_min_size(DELAY_HARMONIC, fit->last);
    double not_drawn =
        p->mean_log_gain[at].im - p->likely_log_gain[at].im - q->mean_log_gain[at].im + q->likely_log_gain[at].im;
    double turn = not_drawn / at - 2 * ZEDC_PI * observed->fundamental_hz * lag_s;
    for (size_t k = 1; k <= fit->last; k++)
        fit->log_response[k] =
            zedc_plus(zedc_minus(p->likely_log_gain[k], q->likely_log_gain[k]), (zedc_complex){0, k * turn});
}

static zedc_status explain(zedc_pool *scratch, const zedc_observed *observed, const zedc_instruments *instruments,
                           const zedc_corrections *corrections, double rough_lag_s, zedc_zc_fit *fit) {
    zedc_candidates pressure = zedc_pressure_candidates(scratch, instruments, &corrections->pressure, observed),
                    flow = zedc_flow_candidates(scratch, instruments, &corrections->flow, observed);
    if (!pressure.items || !flow.items)
        return ZEDC_OUT_OF_MEMORY;
    zedc_posterior posterior;
    ZEDC_TRY(zedc_weigh_explanations(scratch, observed, instruments->site, &pressure, &flow, &posterior));
    *fit = (zedc_zc_fit){NULL, *instruments, observed->fundamental_hz, observed->log_level, posterior.log_zc};
    for (; fit->count < observed->count && posterior.used[fit->count] > 0.5; fit->count++) {
        fit->harmonics[fit->count] = observed->harmonic[fit->count];
        fit->last = (size_t)observed->harmonic[fit->count];
    }
    zedc_sight_response(&pressure, posterior.pressure, fit->last, &fit->pressure);
    zedc_sight_response(&flow, posterior.flow, fit->last, &fit->flow);
    draw_response(observed, rough_lag_s + posterior.lag_s, fit);
    return ZEDC_OK;
}

zedc_status zedc_fit_zc(zedc_pool *scratch, const zedc_zc_plan *plan, const zedc_spectrum *spectrum,
                        const zedc_instruments *instruments, double rough_lag_s, zedc_zc_fit *fit) {
    *fit = (zedc_zc_fit){isnan(rough_lag_s) ? plan->no_time_domain
                                            : "Fewer than four harmonics stand above the noise."};
    if (isnan(rough_lag_s))
        return ZEDC_OK;
    zedc_observed observed;
    zedc_observe(spectrum, plan->excluded, rough_lag_s, &observed);
    if (observed.count < FEWEST_HARMONICS)
        return ZEDC_OK;
    zedc_mark mark = scratch->last;
    zedc_status status = explain(scratch, &observed, instruments, &spectrum->corrections, rough_lag_s, fit);
    zedc_release(scratch, mark);
    return status == ZEDC_OUT_OF_MEMORY ? status : ZEDC_OK;
}

static double quantile(const zedc_zc_fit *fit, double added_sd, double share) {
    double variance = zedc_square(NEAR_ECHO_SD) + zedc_square(added_sd);
    return exp(fit->log_level + zedc_blend_quantile(&fit->log_zc, variance, share));
}

double zedc_fitted_zc(const zedc_zc_fit *fit) {
    return quantile(fit, 0, 0.5);
}

zedc_zc_interval zedc_fitted_interval(const zedc_zc_fit *fit, double added_sd) {
    return (zedc_zc_interval){zedc_fitted_zc(fit), quantile(fit, added_sd, TAIL),
                              quantile(fit, added_sd, 1 - TAIL)};
}

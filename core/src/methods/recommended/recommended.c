#include "methods/recommended/recommended.h"
#include "methods/recommended/seen.h"
#include "signal/statistics.h"

#define USUAL_DISAGREEMENT 0.15 /* published methods scatter about this much on a clean aortic record */
#define WIDE_DISAGREEMENT 0.25

#define ROW(...) ZEDC_FIELD(zedc_recommended, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(value, "Zc, recommended", "mmHg·s/mL",
        "Zedc's own estimate: what is left of the impedance once a causal model of the reflections, the lag and "
        "the sensors' responses are fitted out."),
    ROW(low, "Zc, lower limit", "mmHg·s/mL",
        "Of the 95% interval. It covers noise, echoes and the sensors' responses, but not their calibration."),
    ROW(high, "Zc, upper limit", "mmHg·s/mL", "Of the 95% interval."),
    ROW(disagreement, "Disagreement", "",
        "The distance of the published methods from this value, as a log ratio: the RMS of the two domains' "
        "medians.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(source, "Source", "", "Zedc: this estimate is not from the literature.", ZEDC_PLUMBING),
    ROW(harmonics, "Harmonics fitted", "",
        "Each is weighted by its signal-to-noise ratio, so weak ones may take part.", ZEDC_OPTIONAL),
    ROW(seen, "Seen of the sensors", "", "A response that the data show, and that was not stated.", ZEDC_OPTIONAL),
    ROW(seen_catheter_frequency_hz, "Natural frequency seen", "Hz",
        "Of a line that pressure seems to have come through.", ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(seen_catheter_damping, "Damping seen", "", "Of that line.", ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(seen_flow_filter_hz, "Flow filter seen", "Hz", "The cutoff of a low-pass that flow seems to have passed.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(seen_flow_frame_ms, "Flow frame seen", "ms", "The time over which flow seems to have been averaged.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(frequency_hz, "Frequency", "Hz", "Of the harmonics from the first to the highest that was fitted.",
        ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(response_modulus, "Sensors' response, modulus", "",
        "The fitted factor by which the sensors still multiply the reported impedance. It is 1 for faithful "
        "sensors, and where a stated response was undone.",
        ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(response_phase_rad, "Sensors' response, phase", "rad",
        "Of that factor, with any lag that was not removed. It is unwrapped.", ZEDC_OPTIONAL | ZEDC_PLUMBING),
};
const zedc_layout zedc_recommended_layout = ZEDC_LAYOUT("Recommended", zedc_recommended, fields);

static double median_distance(const zedc_zc_plan *plan, const zedc_zc_estimates *published, bool frequency_domain,
                              double log_zc) {
    double distances[ZEDC_MAX_METHODS];
    size_t count = 0;
    for (size_t i = 0; i < plan->count; i++)
        if (plan->methods[i].in_group_mean && zedc_is_frequency_domain(&plan->methods[i]) == frequency_domain &&
            published->each[i].value.value > 0)
            distances[count++] = fabs(log(published->each[i].value.value) - log_zc);
    return zedc_median(distances, count);
}

static void explain_disagreement(const zedc_job *job, const zedc_zc_estimates *published, double frequency,
                                 double time) {
    bool ragged = published->frequency_sd.value > 0.3 * published->frequency_mean.value;
    const char *cause =
        time > frequency ? "The early loop has another slope than the spectrum implies. That comes from a "
                           "reflection close to the sensor, a lag, or signals that were smoothed differently."
        : ragged         ? "The modulus swings widely between harmonics. That comes from strong reflections, "
                           "from weak harmonics of flow, or from signals that were not recorded together."
                 : "The modulus is still far from level at these harmonics, as happens with strong or early "
                   "reflections.";
    zedc_warn(job, ZEDC_WARN_METHODS_DISAGREE, NULL,
              "The published methods lie far from the recommended Zc, typically by %.0f%%, so its interval was "
              "widened. %s",
              100 * expm1(fmax(frequency, time)), cause);
}

static void list_response(zedc_pool *pool, const zedc_zc_fit *fit, double removed_lag_s,
                          zedc_recommended *recommended) {
    double hertz[ZEDC_MOST_OBSERVED], modulus[ZEDC_MOST_OBSERVED], phase[ZEDC_MOST_OBSERVED];
    for (size_t i = 0; i < fit->last; i++) {
        hertz[i] = (i + 1) * fit->fundamental_hz;
        modulus[i] = exp(fit->log_response[i + 1].re);
        phase[i] = fit->log_response[i + 1].im + 2 * ZEDC_PI * hertz[i] * removed_lag_s;
    }
    recommended->frequency_hz = zedc_kept_series(pool, hertz, fit->last);
    recommended->response_modulus = zedc_kept_series(pool, modulus, fit->last);
    recommended->response_phase_rad = zedc_kept_series(pool, phase, fit->last);
}

zedc_recommended zedc_recommend_zc(const zedc_job *job, const zedc_zc_plan *plan,
                                   const zedc_zc_estimates *published, const zedc_zc_fit *fit, double removed_lag_s,
                                   double flow_sd) {
    zedc_quantity none = zedc_unknown(fit->failure);
    zedc_recommended recommended = {none, none, none, .source = "Zedc"};
    if (fit->failure)
        return recommended;
    double log_zc = log(zedc_fitted_zc(fit));
    double frequency = median_distance(plan, published, true, log_zc),
           time = median_distance(plan, published, false, log_zc);
    /* fmax passes over a domain that has no value. */
    double disagreement =
        isnan(frequency + time) ? fmax(fmax(frequency, time), 0) : sqrt((frequency * frequency + time * time) / 2);
    zedc_tell_what_was_seen(job, fit, &recommended);
    /* A response that was seen explains why they differ, and its doubt is in the interval already. */
    double unexplained = recommended.seen ? 0 : disagreement;
    zedc_zc_interval zc = zedc_fitted_interval(fit, hypot(fmax(unexplained - USUAL_DISAGREEMENT, 0), flow_sd));
    recommended.value = zedc_known(zc.value);
    recommended.low = zedc_known(zc.low);
    recommended.high = zedc_known(zc.high);
    recommended.disagreement = zedc_known(disagreement);
    recommended.harmonics = zedc_kept_series(job->keep, fit->harmonics, fit->count);
    list_response(job->keep, fit, removed_lag_s, &recommended);
    if (unexplained > WIDE_DISAGREEMENT)
        explain_disagreement(job, published, frequency, time);
    return recommended;
}

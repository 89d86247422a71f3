#include "methods/recommended.h"

#include "signal/statistics.h"

#define NORMAL_95 1.96
#define MODEL_SD 0.04           /* echoes from very near the sensor cannot be told from Zc itself */
#define USUAL_DISAGREEMENT 0.15 /* published methods scatter about this much on a clean aortic record */
#define WIDE_DISAGREEMENT 0.25

#define ROW(...) ZEDC_FIELD(zedc_recommended, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(value, "Zc, recommended", "mmHg·s/mL",
        "Zedc's own estimate: what is left of the impedance once a causal model of the reflections and the lag is "
        "fitted out."),
    ROW(low, "Zc, lower limit", "mmHg·s/mL",
        "Of the 95% interval. It covers noise and the method's error, but not that of the sensors' calibration."),
    ROW(high, "Zc, upper limit", "mmHg·s/mL", "Of the 95% interval."),
    ROW(disagreement, "Disagreement", "",
        "The distance of the published methods from this value, as a log ratio: the RMS of the two domains' "
        "medians.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(source, "Source", "", "Zedc: this estimate is not from the literature.", ZEDC_PLUMBING),
    ROW(harmonics, "Harmonics fitted", "",
        "Each is weighted by its signal-to-noise ratio, so weak ones may take part.", ZEDC_OPTIONAL),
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

zedc_status zedc_fit_zc(zedc_pool *scratch, const zedc_zc_plan *plan, const zedc_spectrum *spectrum, double lag_s,
                        zedc_zc_fit *fit) {
    zedc_status status = isnan(lag_s) ? ZEDC_NOT_APPLICABLE
                                      : zedc_fit_echoes(scratch, spectrum, plan->excluded, lag_s, &fit->echoes);
    fit->failure = status == ZEDC_OK ? NULL
                   : isnan(lag_s)    ? plan->no_time_domain
                                     : "Fewer than four harmonics stand above the noise.";
    return status == ZEDC_OUT_OF_MEMORY ? status : ZEDC_OK;
}

zedc_recommended zedc_recommend_zc(const zedc_job *job, const zedc_zc_plan *plan,
                                   const zedc_zc_estimates *published, const zedc_zc_fit *fitted) {
    zedc_quantity none = zedc_unknown(fitted->failure);
    zedc_recommended recommended = {none, none, none, .source = "Zedc"};
    if (fitted->failure)
        return recommended;
    const zedc_echo_fit *fit = &fitted->echoes;
    double frequency = median_distance(plan, published, true, fit->log_zc),
           time = median_distance(plan, published, false, fit->log_zc);
    /* fmax passes over a domain that has no value. */
    double disagreement =
        isnan(frequency + time) ? fmax(fmax(frequency, time), 0) : sqrt((frequency * frequency + time * time) / 2);
    double sd = sqrt(zedc_square(fit->log_zc_sd) + zedc_square(MODEL_SD) +
                     zedc_square(fmax(disagreement - USUAL_DISAGREEMENT, 0)));
    recommended.value = zedc_known(exp(fit->log_zc));
    recommended.low = zedc_known(exp(fit->log_zc - NORMAL_95 * sd));
    recommended.high = zedc_known(exp(fit->log_zc + NORMAL_95 * sd));
    recommended.disagreement = zedc_known(disagreement);
    recommended.harmonics = zedc_kept_series(job->keep, fit->harmonics, fit->count);
    if (disagreement > WIDE_DISAGREEMENT)
        explain_disagreement(job, published, frequency, time);
    return recommended;
}

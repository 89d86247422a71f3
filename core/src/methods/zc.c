#include "methods/zc.h"
#include "settings/options.h"
#include "signal/statistics.h"

static void add_method(zedc_zc_plan *plan, const zedc_zc_method *method, double heart_rate_hz) {
    for (size_t i = 0; i < plan->count; i++)
        if (strcmp(plan->methods[i].id, method->id) == 0)
            return;
    plan->methods[plan->count++] = *method;
    if (zedc_is_frequency_domain(method))
        plan->highest_hz = fmax(plan->highest_hz,
                                method->high * (method->kind == ZEDC_ZC_BAND ? plan->band_scale : heart_rate_hz));
}

double zedc_band_scale(const zedc_settings *settings, double heart_rate_hz) {
    double given = zedc_number(settings, ZEDC_OPT_BAND_SCALE);
    return isnan(given) ? zedc_usual_band_scale(heart_rate_hz) : given;
}

zedc_status zedc_plan_zc(const zedc_job *job, double heart_rate_hz, zedc_flow_pattern pattern, zedc_zc_plan *plan) {
    const zedc_settings *settings = job->settings;
    *plan = (zedc_zc_plan){.band_scale = zedc_band_scale(settings, heart_rate_hz),
                           .keep_weak = zedc_flag(settings, ZEDC_OPT_KEEP_WEAK_HARMONICS)};
    if (pattern != ZEDC_FLOW_EJECTS)
        plan->no_time_domain = pattern == ZEDC_FLOW_INVERTED ? "Flow is inverted."
                                                             : "Flow does not rise with pressure in early systole.";
    zedc_mark_listed(settings, ZEDC_OPT_EXCLUDE_HARMONICS, plan->excluded, ZEDC_COUNT(plan->excluded));
    for (size_t i = 0; i < zedc_published_method_count; i++)
        add_method(plan, &zedc_published_methods[i], heart_rate_hz);
    zedc_zc_method method;
    for (zedc_span rest = zedc_span_of(zedc_text(settings, ZEDC_OPT_CUSTOM_METHODS)); rest.start;)
        if (zedc_parse_method(zedc_trim(zedc_next_piece(&rest, ',')), &method))
            add_method(plan, &method, heart_rate_hz);
    if (zedc_parse_method(zedc_span_of(zedc_text(settings, ZEDC_OPT_SEPARATION_ZC)), &method))
        add_method(plan, &method, heart_rate_hz);
    double from = zedc_number(settings, ZEDC_OPT_FIT_START), to = zedc_number(settings, ZEDC_OPT_FIT_END);
    method = (zedc_zc_method){"upslope_window", ZEDC_ZC_WINDOW, isnan(from) ? 0 : from, to, false, "Your own"};
    if (isnan(from) && isnan(to))
        return ZEDC_OK;
    if (!(method.high > method.low))
        return ZEDC_REFUSE_SETTING(job->error, "fit_end",
                                   "The fitted stretch of the loop needs an end after its start, %g ms.",
                                   method.low);
    add_method(plan, &method, heart_rate_hz);
    return ZEDC_OK;
}

void zedc_skipped_harmonics(const zedc_zc_plan *plan, const zedc_spectrum *spectrum, bool *skipped) {
    for (size_t k = 0; k < spectrum->count; k++)
        skipped[k] = plan->excluded[k] || (spectrum->weak[k] && !plan->keep_weak) || isnan(spectrum->modulus[k]);
}

void zedc_estimate_zc(const zedc_zc_plan *plan, const zedc_beat *beat, const zedc_spectrum *spectrum,
                      zedc_zc_estimates *estimates) {
    bool skipped[ZEDC_MAX_HARMONIC + 1] = {false};
    zedc_skipped_harmonics(plan, spectrum, skipped);
    zedc_upstroke pressure_rise, flow_rise;
    const char *no_time_domain = plan->no_time_domain;
    if (!no_time_domain && !(zedc_find_upstroke(beat->pressure, beat->count, &pressure_rise) &&
                             zedc_find_upstroke(beat->flow, beat->count, &flow_rise)))
        no_time_domain = "The beat has no upstroke.";
    for (size_t i = 0; i < plan->count; i++) {
        zedc_zc_estimate *estimate = &estimates->each[i];
        *estimate = (zedc_zc_estimate){.value = zedc_unknown(no_time_domain)};
        if (zedc_is_frequency_domain(&plan->methods[i]))
            zedc_frequency_estimate(&plan->methods[i], spectrum, skipped, plan->band_scale, estimate);
        else if (!no_time_domain)
            zedc_time_estimate(&plan->methods[i], beat, &pressure_rise, &flow_rise, estimate);
    }
    zedc_group_means(plan, estimates);
}

void zedc_group_means(const zedc_zc_plan *plan, zedc_zc_estimates *estimates) {
    static const char *const too_few = "An SD needs two methods with a value.";
    zedc_tally frequency = {0}, time = {0};
    for (size_t i = 0; i < plan->count; i++)
        if (plan->methods[i].in_group_mean && estimates->each[i].value.known)
            zedc_tally_add(zedc_is_frequency_domain(&plan->methods[i]) ? &frequency : &time,
                           estimates->each[i].value.value);
    estimates->frequency_mean =
        zedc_known_if(frequency.count > 0, frequency.mean, "No frequency-domain method has a value.");
    estimates->frequency_sd = zedc_known_if(frequency.count > 1, zedc_tally_sd(&frequency), too_few);
    estimates->frequency_count = (size_t)frequency.count;
    estimates->time_mean =
        zedc_known_if(time.count > 0, time.mean,
                      plan->no_time_domain ? plan->no_time_domain : "No time-domain method has a value.");
    estimates->time_sd = zedc_known_if(time.count > 1, zedc_tally_sd(&time), too_few);
    estimates->time_count = (size_t)time.count;
}

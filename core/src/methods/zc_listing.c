/* Each Zc method with its name, and the harmonics or samples behind its value. */
#include "methods/recommended/recommended.h"

#define ROW(...) ZEDC_FIELD(zedc_zc_by_method, __VA_ARGS__)
static const zedc_field method_fields[] = {
    ROW(value, "Zc", "mmHg·s/mL", "Characteristic impedance by this method."),
    ROW(sd, "SD between beats", "mmHg·s/mL", "Only when beats are analyzed one by one.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(beats, "Beats with a value", "", "Only when beats are analyzed one by one.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(label, "Method", "", "Its name in words, with the band as it was scaled.", ZEDC_PLUMBING),
    ROW(domain, "Domain", "", "frequency or time.", ZEDC_PLUMBING, "frequency time"),
    ROW(source, "Source", "", "The paper that it comes from.", ZEDC_PLUMBING),
    ROW(harmonics, "Harmonics averaged", "",
        "Frequency domain: the harmonics behind the value. Beat by beat, a band may hold others in a longer or "
        "shorter beat.",
        ZEDC_OPTIONAL),
    ROW(left_out, "Harmonics left out", "", "Those in the range that are weak, outliers, or left out by the user.",
        ZEDC_OPTIONAL),
    ROW(first_sample, "First sample", "", "Time domain: the first sample used, as an index into average_beat.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(samples, "Samples", "", "How many samples were used. For peak_derivative, those of the steepest flow.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(from_ms, "From", "ms", "The time of the first sample used, after the foot.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(to_ms, "To", "ms", "The time of the last one.", ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(slope, "Slope", "mmHg·s/mL", "Of the line on the loop of the average beat.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(intercept, "Intercept", "mmHg", "Pressure at zero flow on that line.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(r_squared, "R²", "", "Of that line.", ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
};
static const zedc_layout method_layout = ZEDC_LAYOUT("ZcMethod", zedc_zc_by_method, method_fields);

static const zedc_field frequency_fields[] = {
    ZEDC_FIELD(zedc_zc_group, mean, "Zc, frequency domain", "mmHg·s/mL",
               "The mean of those of the 14 methods in Table 1 of Qureshi 2018 that have a value."),
    ZEDC_FIELD(zedc_zc_group, sd, "SD, frequency domain", "mmHg·s/mL", "Between those methods."),
    ZEDC_FIELD(zedc_zc_group, count, "Methods, frequency domain", "", "How many have a value.", ZEDC_CERTAIN),
};
static const zedc_layout frequency_layout = ZEDC_LAYOUT("GroupMean", zedc_zc_group, frequency_fields);

static const zedc_field time_fields[] = {
    ZEDC_FIELD(zedc_zc_group, mean, "Zc, time domain", "mmHg·s/mL",
               "The mean of the upslopes to 25, 50, 75 and 95% and the peak derivative."),
    ZEDC_FIELD(zedc_zc_group, sd, "SD, time domain", "mmHg·s/mL", "Between those methods."),
    ZEDC_FIELD(zedc_zc_group, count, "Methods, time domain", "", "How many have a value.", ZEDC_CERTAIN),
};
static const zedc_layout time_layout = ZEDC_LAYOUT("GroupMean", zedc_zc_group, time_fields);

static const zedc_field fields[] = {
    ZEDC_PART(zedc_zc, recommended, &zedc_recommended_layout),
    ZEDC_NAMED_ITEMS(zedc_zc, methods, method_count, &method_layout),
    ZEDC_PART(zedc_zc, frequency_domain, &frequency_layout),
    ZEDC_PART(zedc_zc, time_domain, &time_layout),
    ZEDC_FIELD(zedc_zc, band_scale, "Band scale", "", "The factor by which the bands in Hz were multiplied.",
               ZEDC_CERTAIN),
};
const zedc_layout zedc_zc_layout = ZEDC_LAYOUT("Zc", zedc_zc, fields);

static zedc_series harmonics_with(zedc_pool *pool, const zedc_zc_estimate *estimate, zedc_harmonic_use use) {
    double numbers[ZEDC_MAX_HARMONIC + 1];
    size_t count = 0;
    for (size_t k = 0; k <= ZEDC_MAX_HARMONIC; k++)
        if (estimate->harmonics[k] == use)
            numbers[count++] = (double)k;
    return zedc_kept_series(pool, numbers, count);
}

static void describe_samples(zedc_zc_by_method *result, const zedc_line_fit *fit, const zedc_beat *beat,
                             double foot) {
    double from = remainder(fit->first - foot, (double)beat->count), per_ms = beat->rate_hz / 1000;
    result->first_sample = zedc_known((double)fit->first);
    result->samples = zedc_known((double)fit->count);
    result->from_ms = zedc_known(from / per_ms);
    result->to_ms = zedc_known((from + fit->count - 1) / per_ms);
    result->slope = zedc_known_if(isfinite(fit->intercept), fit->slope, NULL);
    result->intercept = zedc_known_if(isfinite(fit->intercept), fit->intercept, NULL);
    result->r_squared = zedc_known_if(isfinite(fit->r_squared), fit->r_squared, NULL);
}

static void warn_of_gaps(const zedc_job *job, const zedc_zc_plan *plan, const zedc_zc_estimates *estimates) {
    char too_slow[400] = "", weak[200] = "";
    for (size_t i = 0; i < plan->count; i++) {
        const zedc_zc_estimate *estimate = &estimates->each[i];
        if (estimate->rate_too_low && strlen(too_slow) + sizeof plan->methods[i].id + 2 < sizeof too_slow)
            zedc_append(too_slow, sizeof too_slow, "%s%s", *too_slow ? ", " : "", plan->methods[i].id);
        for (size_t k = 1; k <= 10 && strcmp(plan->methods[i].id, "h_2_10") == 0; k++)
            if (estimate->harmonics[k] == ZEDC_HARMONIC_LEFT_OUT && !plan->excluded[k])
                zedc_append(weak, sizeof weak, "%s%zu", *weak ? ", " : "", k);
    }
    if (*too_slow)
        zedc_warn(
            job, ZEDC_WARN_RATE_TOO_LOW, NULL,
            "The sampling rate is too low for some methods, which have no value: %s. Record faster to use them.",
            too_slow);
    if (*weak)
        zedc_warn(
            job, ZEDC_WARN_WEAK_HARMONICS, "keep_weak_harmonics",
            "Of the first ten harmonics, these do not stand above the noise and were left out of every mean: %s.",
            weak);
}

zedc_status zedc_list_zc(const zedc_job *job, const zedc_zc_plan *plan, const zedc_zc_estimates *estimates,
                         const zedc_beat *beat, double foot, zedc_zc *zc) {
    zedc_zc_by_method *methods = zedc_take(job->keep, plan->count, sizeof *methods);
    if (!methods)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < plan->count; i++) {
        const zedc_zc_method *method = &plan->methods[i];
        const zedc_zc_estimate *estimate = &estimates->each[i];
        methods[i] = (zedc_zc_by_method){zedc_copy_text(job->keep, method->id, strlen(method->id)),
                                         estimate->value,
                                         estimate->sd,
                                         estimate->beats,
                                         zedc_method_label(job->keep, method, plan->band_scale),
                                         zedc_is_frequency_domain(method) ? "frequency" : "time",
                                         method->source};
        if (zedc_is_frequency_domain(method)) {
            methods[i].harmonics = harmonics_with(job->keep, estimate, ZEDC_HARMONIC_USED);
            methods[i].left_out = harmonics_with(job->keep, estimate, ZEDC_HARMONIC_LEFT_OUT);
        } else if (estimate->fit.count > 0) {
            describe_samples(&methods[i], &estimate->fit, beat, foot);
        }
    }
    zc->methods = methods;
    zc->method_count = plan->count;
    zc->frequency_domain = (zedc_zc_group){estimates->frequency_mean, estimates->frequency_sd,
                                           zedc_known((double)estimates->frequency_count)};
    zc->time_domain =
        (zedc_zc_group){estimates->time_mean, estimates->time_sd, zedc_known((double)estimates->time_count)};
    zc->band_scale = zedc_known(plan->band_scale);
    warn_of_gaps(job, plan, estimates);
    return ZEDC_OK;
}

const zedc_zc_by_method *zedc_zc_method_by_id(const zedc_zc *zc, const char *id) {
    for (size_t i = 0; zc && id && i < zc->method_count; i++)
        if (strcmp(zc->methods[i].id, id) == 0)
            return &zc->methods[i];
    return NULL;
}

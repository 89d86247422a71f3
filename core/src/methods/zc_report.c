/* The "zc" section of the result. */
#include "methods/zc.h"

typedef struct {
    zedc_quantity band_scale;
} overview;

static const zedc_field overview_fields[] = {
    ZEDC_FIELD(overview, band_scale, "Band scale", "", "The factor by which the bands in Hz were multiplied."),
};
const zedc_section zedc_zc_section = ZEDC_SECTION("zc", overview_fields);

typedef struct {
    zedc_quantity value, sd, beats;
    const char *label, *domain, *source;
    zedc_series harmonics, left_out;
    zedc_quantity first_sample, samples, from_ms, to_ms, slope, intercept, r_squared;
} method_result;

#define ROW(...) ZEDC_FIELD(method_result, __VA_ARGS__)
static const zedc_field method_fields[] = {
    ROW(value, "Zc", "mmHg·s/mL", "Characteristic impedance by this method."),
    ROW(sd, "SD between beats", "mmHg·s/mL", "Only when beats are analyzed one by one."),
    ROW(beats, "Beats with a value", "", "Only when beats are analyzed one by one."),
    ROW(label, "Method", "", "Its name in words, with the band as it was scaled."),
    ROW(domain, "Domain", "", "frequency or time."),
    ROW(source, "Source", "", "The paper that it comes from."),
    ROW(harmonics, "Harmonics averaged", "",
        "Frequency domain: the harmonics behind the value. Beat by beat, a band may hold others in a longer or "
        "shorter beat."),
    ROW(left_out, "Harmonics left out", "", "Those in the range that are weak, outliers, or left out by the user."),
    ROW(first_sample, "First sample", "", "Time domain: the first sample used, as an index into average_beat."),
    ROW(samples, "Samples", "", "How many samples were used. For peak_derivative, those of the steepest flow."),
    ROW(from_ms, "From", "ms", "The time of the first sample used, after the foot."),
    ROW(to_ms, "To", "ms", "The time of the last one."),
    ROW(slope, "Slope", "mmHg·s/mL", "Of the line on the loop of the average beat."),
    ROW(intercept, "Intercept", "mmHg", "Pressure at zero flow on that line."),
    ROW(r_squared, "R²", "", "Of that line."),
};
const zedc_section zedc_zc_method_section = ZEDC_SECTION("zc.methods.*", method_fields);

typedef struct {
    zedc_quantity mean, sd, count;
} group;

static const zedc_field frequency_fields[] = {
    ZEDC_FIELD(group, mean, "Zc, frequency domain", "mmHg·s/mL",
               "The mean of those of the 14 methods in Table 1 of Qureshi 2018 that have a value."),
    ZEDC_FIELD(group, sd, "SD, frequency domain", "mmHg·s/mL", "Between those methods."),
    ZEDC_FIELD(group, count, "Methods, frequency domain", "", "How many have a value."),
};
const zedc_section zedc_zc_frequency_section = ZEDC_SECTION("zc.frequency_domain", frequency_fields);

static const zedc_field time_fields[] = {
    ZEDC_FIELD(group, mean, "Zc, time domain", "mmHg·s/mL",
               "The mean of the upslopes to 25, 50, 75 and 95% and the peak derivative."),
    ZEDC_FIELD(group, sd, "SD, time domain", "mmHg·s/mL", "Between those methods."),
    ZEDC_FIELD(group, count, "Methods, time domain", "", "How many have a value."),
};
const zedc_section zedc_zc_time_section = ZEDC_SECTION("zc.time_domain", time_fields);

static zedc_series harmonics_with(const zedc_zc_estimate *estimate, zedc_harmonic_use use, double *numbers) {
    size_t count = 0;
    for (size_t k = 0; k <= ZEDC_MAX_HARMONIC; k++)
        if (estimate->harmonics[k] == use)
            numbers[count++] = (double)k;
    return (zedc_series){numbers, count};
}

static void describe_samples(method_result *result, const zedc_line_fit *fit, const zedc_beat *beat, double foot) {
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

void zedc_report_zc(const zedc_job *job, zedc_value *object, const zedc_zc_plan *plan,
                    const zedc_zc_estimates *estimates, const zedc_beat *beat, double foot) {
    zedc_value *methods = zedc_put_object(object, "methods");
    for (size_t i = 0; i < plan->count; i++) {
        const zedc_zc_method *method = &plan->methods[i];
        const zedc_zc_estimate *estimate = &estimates->each[i];
        double used[ZEDC_MAX_HARMONIC + 1], left_out[ZEDC_MAX_HARMONIC + 1];
        method_result result = {estimate->value,
                                estimate->sd,
                                estimate->beats,
                                zedc_method_label(job->scratch, method, plan->band_scale),
                                zedc_is_frequency_domain(method) ? "frequency" : "time",
                                method->source};
        if (zedc_is_frequency_domain(method)) {
            result.harmonics = harmonics_with(estimate, ZEDC_HARMONIC_USED, used);
            result.left_out = harmonics_with(estimate, ZEDC_HARMONIC_LEFT_OUT, left_out);
        } else if (estimate->fit.count > 0) {
            describe_samples(&result, &estimate->fit, beat, foot);
        }
        const char *id = zedc_copy_text(job->keep, method->id, strlen(method->id));
        zedc_put_fields(id ? zedc_put_object(methods, id) : NULL, &zedc_zc_method_section, &result);
    }
    zedc_put_fields(zedc_put_object(object, "frequency_domain"), &zedc_zc_frequency_section,
                    &(group){estimates->frequency_mean, estimates->frequency_sd,
                             zedc_known((double)estimates->frequency_count)});
    zedc_put_fields(zedc_put_object(object, "time_domain"), &zedc_zc_time_section,
                    &(group){estimates->time_mean, estimates->time_sd, zedc_known((double)estimates->time_count)});
    zedc_put_fields(object, &zedc_zc_section, &(overview){zedc_known(plan->band_scale)});
    warn_of_gaps(job, plan, estimates);
}

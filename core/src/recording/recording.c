#include "recording/recording.h"

#include "settings/options.h"
#include "signal/statistics.h"

#define FEWEST_SAMPLES 6

void zedc_crop(zedc_recording *recording, size_t first, size_t end) {
    for (size_t role = 0; role < ZEDC_ROLE_COUNT; role++)
        if (recording->values[role])
            recording->values[role] += first;
    recording->count = end - first;
    recording->start_s += first / recording->rate_hz;
}

zedc_status zedc_crop_between(const zedc_job *job, zedc_option_id start, zedc_option_id stop,
                              zedc_recording *recording) {
    double from = zedc_number(job->settings, start), to = zedc_number(job->settings, stop);
    if (isnan(from) && isnan(to))
        return ZEDC_OK;
    size_t first = zedc_round_within((from - recording->start_s) * recording->rate_hz, 0, recording->count);
    size_t end = isnan(to) ? recording->count
                           : zedc_round_within((to - recording->start_s) * recording->rate_hz, 0, recording->count);
    if (end < first + FEWEST_SAMPLES)
        return ZEDC_REFUSE(
            job->error, "empty_range", zedc_options[isnan(from) ? stop : start].key,
            "The chosen time range holds no beat. Choose one between %.5g and %.5g s, with its start "
            "before its end.",
            recording->start_s, recording->start_s + recording->count / recording->rate_hz);
    zedc_crop(recording, first, end);
    return ZEDC_OK;
}

zedc_status zedc_crop_to_range(const zedc_job *job, zedc_recording *recording) {
    return zedc_crop_between(job, ZEDC_OPT_START, ZEDC_OPT_END, recording);
}

static bool is_constant(const double *x, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (x[i] < x[0] || x[i] > x[0])
            return false;
    return true;
}

static zedc_status find_extent(const zedc_job *job, const zedc_recording *recording, zedc_role role, size_t *first,
                               size_t *end) {
    const double *x = recording->values[role];
    while (*first < *end && isnan(x[*first]))
        ++*first;
    while (*end > *first && isnan(x[*end - 1]))
        --*end;
    if (*end - *first < FEWEST_SAMPLES)
        return ZEDC_REFUSE(job->error, "too_short", zedc_role_name(role),
                           "The %s column has only %zu samples where they are needed. Choose another column, or "
                           "export at least one whole beat.",
                           zedc_role_name(role), *end - *first);
    bool constant = is_constant(x + *first, *end - *first);
    if (constant && role == ZEDC_ROLE_PRESSURE && x[*first] == 0)
        return ZEDC_REFUSE(job->error, "flat_signal", "pressure",
                           "The pressure line is flat at zero. The transducer was open to air or not connected: "
                           "choose another column or another stretch.");
    if (constant)
        return ZEDC_REFUSE(
            job->error, "flat_signal", zedc_role_name(role),
            "The %s signal is flat: every sample has the same value, so there is no pulse to analyze. "
            "Check that the sensor was connected, or choose another column.",
            zedc_role_name(role));
    return ZEDC_OK;
}

zedc_status zedc_crop_to_signals(const zedc_job *job, zedc_recording *recording) {
    const zedc_role roles[] = {ZEDC_ROLE_PRESSURE,
                               recording->values[ZEDC_ROLE_FLOW] ? ZEDC_ROLE_FLOW : ZEDC_ROLE_VELOCITY};
    size_t first = 0, end = recording->count, unused = 0;
    for (size_t r = 0; r < 2; r++)
        if (recording->values[roles[r]])
            ZEDC_TRY(find_extent(job, recording, roles[r], &first, &end));
    for (size_t r = 0; r < 2; r++)
        for (size_t i = first > 0 ? 0 : end; recording->values[roles[r]] && i < recording->count;
             i = i + 1 == first ? end : i + 1)
            unused += !isnan(recording->values[roles[r]][i]);
    if (unused > 0)
        zedc_warn(
            job, ZEDC_WARN_ENDS_TRIMMED, NULL,
            "At the ends of the recording only one of pressure and flow is present. Samples not used there: %zu.",
            unused);
    zedc_crop(recording, first, end);
    return ZEDC_OK;
}

/* `x` times `factor` and, where given, times `weights`. */
static const double *product(zedc_pool *pool, const double *x, const double *weights, double factor, size_t count) {
    double *out = zedc_doubles(pool, count);
    for (size_t i = 0; out && i < count; i++)
        out[i] = x[i] * factor * (weights ? weights[i] : 1);
    return out;
}

zedc_status zedc_multiply(zedc_pool *pool, const double **x, size_t count, double factor) {
    if (!*x)
        return ZEDC_OK;
    *x = product(pool, *x, NULL, factor, count);
    return *x ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

zedc_status zedc_orient_flow(const zedc_job *job, zedc_recording *recording) {
    for (zedc_role role = ZEDC_ROLE_FLOW; role <= ZEDC_ROLE_VELOCITY; role++)
        if (zedc_flag(job->settings, ZEDC_OPT_INVERT_FLOW))
            ZEDC_TRY(zedc_multiply(job->keep, &recording->values[role], recording->count, -1));
    return ZEDC_OK;
}

double zedc_given_area(const zedc_settings *settings) {
    double area = zedc_number(settings, ZEDC_OPT_AREA);
    return isnan(area) ? ZEDC_PI / 4 * zedc_square(zedc_number(settings, ZEDC_OPT_VESSEL_DIAMETER) / 10) : area;
}

zedc_status zedc_derive_flow(const zedc_job *job, zedc_recording *recording) {
    const double *velocity = recording->values[ZEDC_ROLE_VELOCITY], *area = recording->values[ZEDC_ROLE_LUMEN];
    double given = zedc_given_area(job->settings);
    if (recording->values[ZEDC_ROLE_FLOW] || !velocity)
        return ZEDC_OK;
    recording->resolution[ZEDC_ROLE_FLOW] = recording->resolution[ZEDC_ROLE_VELOCITY];
    recording->flow_is_velocity = isnan(given) && !area;
    if (!isnan(given))
        recording->flow_scaled_by = isnan(zedc_number(job->settings, ZEDC_OPT_AREA)) ? "vessel_diameter" : "area";
    else if (area)
        recording->flow_scaled_by = "recorded_lumen";
    recording->values[ZEDC_ROLE_FLOW] = recording->flow_is_velocity ? velocity
                                        : isnan(given)
                                            ? product(job->keep, velocity, area, 100, recording->count)
                                            : product(job->keep, velocity, NULL, 100 * given, recording->count);
    return recording->values[ZEDC_ROLE_FLOW] ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

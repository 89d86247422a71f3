/* The steps in order. */
#include "methods/mgd/mgd.h"
#include "methods/mgd/decompose.h"
#include "methods/mgd/flow_model.h"
#include "settings/options.h"
#include "signal/filters.h"
#include "signal/resample.h"
#include "signal/statistics.h"

/* N and n. The paper chooses them by Murgo type, and prints no table. In simulated carotids these are the best for
 * every type, as `npm run mgd-table` shows. */
#define GAUSSIANS 9
#define FLOW_GAUSSIANS 2
#define FEWEST_SAMPLES 24
#define TYPE_A_ABOVE 0.12 /* Murgo's limit of the augmentation index */
#define POOR_FIT 0.025    /* of the pulse, beyond the noise */

typedef struct {
    const zedc_job *job;
    const zedc_beat *beat;
    double origin; /* as a share of the period, like the landmarks */
    zedc_curve curve;
    zedc_landmarks landmarks;
    zedc_decomposition parts;
    zedc_mgd result;
} analysis;

static zedc_status place_landmarks(analysis *a) {
    zedc_landmarks *marks = &a->landmarks;
    ZEDC_TRY(zedc_make_curve(a->job->scratch, a->beat->pressure, a->beat->count, a->beat->rate_hz, &a->curve));
    ZEDC_TRY(zedc_find_landmarks(&a->curve, marks));
    double *const places[] = {&marks->foot, &marks->inflection, &marks->peak, &marks->notch};
    bool moved = false;
    for (size_t i = 0; i < ZEDC_COUNT(places); i++) {
        double given = zedc_number(a->job->settings, (zedc_option_id)(ZEDC_OPT_LANDMARK_FOOT + i));
        moved |= !isnan(given);
        *places[i] = isnan(given) ? *places[i] : a->origin + given / 1000 / a->curve.period_s;
    }
    if (moved && (marks->foot > fmin(marks->inflection, marks->peak) ||
                  fmax(marks->inflection, marks->peak) > marks->notch ||
                  !(marks->notch - marks->foot > 0.05 && marks->notch - marks->foot < 0.8)))
        return ZEDC_REFUSE(
            a->job->error, "landmarks_out_of_order", NULL,
            "The foot must come first, then the inflection and the peak, and then the notch, within four "
            "fifths of the beat. Move the landmark back, or clear it.");
    marks->has_notch |= !isnan(zedc_number(a->job->settings, ZEDC_OPT_LANDMARK_NOTCH));
    marks->has_shoulder |= !isnan(zedc_number(a->job->settings, ZEDC_OPT_LANDMARK_INFLECTION));
    if (!marks->has_notch && marks->is_blunt)
        zedc_warn(a->job, ZEDC_WARN_LOOKS_DAMPED, "landmark_notch",
                  "The pressure looks damped: nothing in it is as sharp as the closing of a valve. The notch is "
                  "unsure and probably late, and the pulse may be too small. Flush the line and record again, or "
                  "state its response.");
    if (!marks->has_notch)
        zedc_warn(a->job, ZEDC_WARN_NO_NOTCH, "landmark_notch",
                  "The pressure has no clear dicrotic notch, so its place is unsure. Systole was taken to end %.3g "
                  "ms after the foot; move the notch if you know better.",
                  1000 * (marks->notch - marks->foot) * a->curve.period_s);
    return ZEDC_OK;
}

static zedc_status classify(analysis *a) {
    static const char *const names[] = {"foot", "inflection", "peak", "notch"}, *const types[] = {"A", "B", "C"};
    const double places[] = {a->landmarks.foot, a->landmarks.inflection, a->landmarks.peak, a->landmarks.notch};
    const double *level = zedc_draw_curve(&a->curve, 0, 0.015 * zedc_usual_systole(a->curve.period_s), 0);
    const char *const doubts[] = {
        NULL,
        a->landmarks.has_shoulder ? NULL : "There is no clear shoulder, so the place of the inflection is a guess.",
        NULL, a->landmarks.has_notch ? NULL : "There is no clear notch, so its place is a guess."};
    double pressures[ZEDC_COUNT(places)];
    zedc_landmark *landmarks = zedc_take(a->job->keep, ZEDC_COUNT(places), sizeof *landmarks);
    if (!level || !landmarks)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < ZEDC_COUNT(places); i++) {
        pressures[i] = zedc_periodic_at(level, ZEDC_CURVE_POINTS, places[i] * ZEDC_CURVE_POINTS);
        landmarks[i] = (zedc_landmark){
            names[i], zedc_doubted(zedc_known(1000 * (places[i] - a->origin) * a->curve.period_s), doubts[i]),
            zedc_doubted(zedc_known(pressures[i]), doubts[i])};
    }
    a->result.landmarks = landmarks;
    a->result.landmark_count = ZEDC_COUNT(places);
    bool peak_first = places[2] < places[1];
    double index = (peak_first ? -1 : 1) * fabs(pressures[2] - pressures[1]) / zedc_range(level, ZEDC_CURVE_POINTS);
    size_t type = peak_first ? 2 : index > TYPE_A_ABOVE ? 0 : 1;
    for (size_t i = 0; i < ZEDC_COUNT(types); i++)
        type = zedc_chosen(a->job->settings, ZEDC_OPT_WAVE_TYPE, types[i]) ? i : type;
    a->result.type = types[type];
    a->result.augmentation_index = zedc_doubted(zedc_known(index), doubts[1]);
    return ZEDC_OK;
}

/* Gives n, the number of Gaussians in G1. */
static zedc_status decompose(analysis *a, size_t *of_flow) {
    static const char *const reasons[] = {"exact", "small_gain", "no_descent", "iteration_limit"};
    double all = zedc_number(a->job->settings, ZEDC_OPT_GAUSSIANS),
           asked = zedc_number(a->job->settings, ZEDC_OPT_FLOW_GAUSSIANS);
    ZEDC_TRY(zedc_decompose(&a->curve, &a->landmarks, isnan(all) ? GAUSSIANS : (size_t)all, &a->parts));
    size_t wanted = isnan(asked) ? FLOW_GAUSSIANS : (size_t)asked;
    *of_flow = zedc_min_size(wanted, a->parts.count - 1);
    while (*of_flow > 1 && a->parts.start + a->parts.fit.gaussians[*of_flow - 1].position > a->landmarks.notch)
        --*of_flow;
    if (*of_flow < wanted)
        zedc_warn(a->job, ZEDC_WARN_FEWER_FLOW_GAUSSIANS, "flow_gaussians",
                  "The Gaussians of flow must lie before the notch and leave one for the rest, so there are %zu, "
                  "not %zu.",
                  *of_flow, wanted);
    a->result.stop_reason = reasons[a->parts.fit.stop];
    a->result.iterations = zedc_known((double)a->parts.fit.iterations);
    a->result.gaussians = zedc_known((double)a->parts.count);
    a->result.flow_gaussians = zedc_known((double)*of_flow);
    a->result.baseline = zedc_known(a->parts.baseline);
    return ZEDC_OK;
}

static zedc_status draw_components(analysis *a, size_t of_flow) {
    size_t count = a->beat->count;
    double *g1 = zedc_doubles(a->job->keep, (4 + a->parts.count) * count), period = a->curve.period_s;
    zedc_mgd_component *components = zedc_take(a->job->keep, a->parts.count, sizeof *components);
    if (!g1 || !components)
        return ZEDC_OUT_OF_MEMORY;
    double *g2 = g1 + count, *model = g2 + count, *residual = model + count, *values = residual + count;
    for (size_t g = 0; g < a->parts.count; g++, values += count) {
        zedc_gaussian gaussian = a->parts.fit.gaussians[g];
        for (size_t i = 0; i < count; i++)
            (g < of_flow ? g1 : g2)[i] += values[i] = zedc_component_at(&a->parts, g, (double)i / count);
        components[g] = (zedc_mgd_component){zedc_known(gaussian.amplitude),
                                             zedc_known((a->parts.start + gaussian.position - a->origin) * period),
                                             zedc_known(gaussian.width * period),
                                             {values, count}};
    }
    a->result.components = components;
    a->result.component_count = a->parts.count;
    for (size_t i = 0; i < count; i++) {
        model[i] = a->parts.baseline + g1[i] + g2[i];
        residual[i] = a->beat->pressure[i] - model[i];
    }
    size_t top = zedc_argmax(g1, count);
    double peak = (top + zedc_vertex_offset(g1[zedc_around(top + count - 1, count)], g1[top],
                                            g1[zedc_around(top + 1, count)])) /
                  count;
    double rmse = sqrt(zedc_dot(residual, residual, count) / count), pulse = zedc_range(a->beat->pressure, count);
    a->result.flow_peak_s = zedc_known(remainder(peak - a->landmarks.foot, 1) * period);
    a->result.rmse = zedc_known(rmse);
    a->result.g1 = (zedc_series){g1, count};
    a->result.g2 = (zedc_series){g2, count};
    a->result.model = (zedc_series){model, count};
    a->result.residual = (zedc_series){residual, count};
    bool poor = a->parts.fit.stop == ZEDC_STOP_ITERATIONS ||
                rmse > hypot(POOR_FIT * pulse, zedc_white_noise_sd(a->beat->pressure, count));
    /* The aorta's answer does not rest on the Gaussians, so their fit must not spoil its verdict. */
    if (poor && !zedc_chosen(a->job->settings, ZEDC_OPT_SITE, "aorta"))
        zedc_warn(a->job, ZEDC_WARN_POOR_FIT, "gaussians",
                  "The Gaussians %s: they miss the pressure by %.2g mmHg, %.1f%% of its pulse. Check the "
                  "landmarks, or try more of them.",
                  a->parts.fit.stop == ZEDC_STOP_ITERATIONS ? "did not converge" : "fit poorly", rmse,
                  100 * rmse / pulse);
    return ZEDC_OK;
}

/* Westerhof 2006. Flow peaks at the first of pressure's two systolic landmarks, which in type C is the peak. */
static double *triangle(const analysis *a) {
    const zedc_landmarks *marks = &a->landmarks;
    double *flow = zedc_doubles(a->job->keep, a->beat->count), ejection = marks->notch - marks->foot;
    double top =
        zedc_chosen(a->job->settings, ZEDC_OPT_TRIANGLE_PEAK, "inflection")
            ? zedc_clamp(fmin(marks->inflection, marks->peak) - marks->foot, 0.05 * ejection, 0.95 * ejection)
            : 0.3 * ejection;
    for (size_t i = 0; flow && i < a->beat->count; i++) {
        double since = (double)i / a->beat->count - marks->foot;
        since -= floor(since);
        flow[i] = fmax(0, fmin(since / top, (ejection - since) / (ejection - top)));
    }
    return flow;
}

static void withhold_zc_by_volume(const zedc_job *job, const zedc_beat *beat, zedc_flow_model *gaussian) {
    const char *reason = "The Gaussians of flow cover only early systole, so a stroke volume would make their Zc "
                         "many times too low. Give the peak flow.";
    gaussian->zc = zedc_unknown(reason);
    if (!beat->flow && !zedc_chosen(job->settings, ZEDC_OPT_SITE, "aorta"))
        zedc_warn(job, ZEDC_WARN_SCALED_BY_VOLUME, "peak_flow", "%s", reason);
}

static void doubt_model(zedc_flow_model *model, const char *of_zc, const char *of_waves) {
    model->zc_normalized = zedc_doubted(model->zc_normalized, of_zc);
    model->zc = zedc_doubted(model->zc, of_zc);
    model->reflection_magnitude = zedc_doubted(model->reflection_magnitude, of_waves);
    model->reflection_index = zedc_doubted(model->reflection_index, of_waves);
    model->return_time_ms = zedc_doubted(model->return_time_ms, of_waves);
}

static void doubt_unsuited_models(const zedc_settings *settings, zedc_flow_model *gaussian,
                                  zedc_flow_model *triangular) {
    doubt_model(gaussian,
                zedc_chosen(settings, ZEDC_OPT_SITE, "carotid") ? NULL : "The Gaussians are made for the carotid.",
                "The Gaussians of flow end in mid-systole, which makes the backward wave too large.");
    const char *elsewhere =
        zedc_chosen(settings, ZEDC_OPT_SITE, "aorta") ? NULL : "The triangle is made for the aorta.";
    doubt_model(triangular, elsewhere, elsewhere);
}

static zedc_status apply_flows(analysis *a) {
    const zedc_beat *beat = a->beat;
    zedc_flow_model measured = {.zc_normalized = zedc_unknown("No flow was recorded.")}, gaussian, triangular;
    double *g1 = zedc_copy_doubles(a->job->keep, a->result.g1.values, beat->count), *three_cornered = triangle(a);
    double *flow = beat->flow ? zedc_copy_doubles(a->job->keep, beat->flow, beat->count) : NULL;
    if (!g1 || !three_cornered || (beat->flow && !flow))
        return ZEDC_OUT_OF_MEMORY;
    if (flow)
        ZEDC_TRY(zedc_apply_flow_model(a->job, beat, flow, NULL, &measured));
    ZEDC_TRY(zedc_apply_flow_model(a->job, beat, g1, flow ? &measured : NULL, &gaussian));
    ZEDC_TRY(zedc_apply_flow_model(a->job, beat, three_cornered, flow ? &measured : NULL, &triangular));
    if (gaussian.zc.known && isnan(zedc_number(a->job->settings, ZEDC_OPT_PEAK_FLOW)))
        withhold_zc_by_volume(a->job, beat, &gaussian);
    if (!zedc_chosen(a->job->settings, ZEDC_OPT_SITE, "unknown"))
        doubt_unsuited_models(a->job->settings, &gaussian, &triangular);
    a->result.zc_normalized_measured = measured.zc_normalized;
    a->result.measured_flow = measured.flow;
    a->result.measured_amplitude = measured.flow_amplitude;
    a->result.gaussian = gaussian;
    a->result.triangle = triangular;
    return ZEDC_OK;
}

zedc_status zedc_find_mgd(const zedc_job *job, const zedc_beat *beat, double origin, zedc_mgd *result) {
    analysis a = {job, beat, origin / beat->count};
    size_t of_flow = 0;
    ZEDC_TRY(beat->count < FEWEST_SAMPLES ? ZEDC_NOT_APPLICABLE : place_landmarks(&a));
    ZEDC_TRY(classify(&a));
    ZEDC_TRY(decompose(&a, &of_flow));
    ZEDC_TRY(draw_components(&a, of_flow));
    ZEDC_TRY(apply_flows(&a));
    *result = a.result;
    return ZEDC_OK;
}

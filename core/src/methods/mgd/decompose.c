/* The paper gives no weights, bounds or starting values. These are Zedc's own. */
#include "methods/mgd/decompose.h"
#include "signal/statistics.h"

#define STRIDE 3 /* of the curve's points. One grid for every sampling rate keeps the result the same for all. */
enum { POINTS = ZEDC_CURVE_POINTS / STRIDE };
#define LEAD_IN 0.15 /* of the upstroke's duration, before the foot */
#define SYSTOLIC_WEIGHT 1.2
#define STIFFNESS 0.08

/* Most go into systole, evenly from the upstroke to the notch. The rest spread over diastole, ever wider. */
static zedc_gaussian starting_place(size_t g, size_t count, double first, double notch) {
    size_t late = count >= 8 ? 3 : count >= 5 ? 2 : 1, early = count - late;
    if (g < early) {
        double u = (double)g / early, spacing = (notch - first) / early;
        return (zedc_gaussian){0, first + (notch - first) * u * (0.75 + 0.3 * u), spacing * (0.4 + 0.4 * u)};
    }
    double spacing = (POINTS - notch) / (late + 0.3), u = (double)(g - early);
    return (zedc_gaussian){0, notch + spacing * (0.35 + 0.95 * u), spacing * (g == early ? 0.45 : 0.55)};
}

static void set_start(zedc_gaussian_problem *problem, double first, double notch) {
    double pulse = zedc_range(problem->y, POINTS);
    for (size_t g = 0; g < problem->gaussians; g++)
        problem->start[g] = starting_place(g, problem->gaussians, first, notch);
    for (size_t g = 0; g < problem->gaussians; g++) {
        zedc_gaussian *start = &problem->start[g];
        double overlap = 0;
        for (size_t other = 0; other < problem->gaussians; other++)
            overlap += zedc_gaussian_at(
                (zedc_gaussian){1, problem->start[other].position, problem->start[other].width}, start->position);
        start->amplitude =
            fmax(problem->y[zedc_round_within(start->position, 0, POINTS - 1)] / overlap, 0.02 * pulse);
        problem->low[g] = (zedc_gaussian){0, 0, 0.02 * notch + 0.3};
        problem->high[g] = (zedc_gaussian){1.2 * pulse, POINTS - 1, 0.35 * POINTS};
        problem->scale[g] = (zedc_gaussian){0.25 * pulse, 0.7 * start->width, 0.4 * start->width};
    }
}

zedc_status zedc_decompose(const zedc_curve *curve, const zedc_landmarks *landmarks, size_t gaussians,
                           zedc_decomposition *result) {
    *result = (zedc_decomposition){landmarks->foot - LEAD_IN * landmarks->rise, .count = gaussians};
    const double *level = zedc_draw_curve(curve, result->start, 0.3 / POINTS, 0),
                 *smooth = zedc_draw_curve(curve, result->start, 0.05 * landmarks->rise, 0);
    if (!level || !smooth)
        return ZEDC_OUT_OF_MEMORY;
    double y[POINTS], weights[POINTS], notch = zedc_clamp(landmarks->notch - result->start, 0.05, 0.8) * POINTS;
    result->baseline = smooth[0];
    for (size_t i = 0; i < POINTS; i++) {
        y[i] = level[i * STRIDE] - result->baseline;
        weights[i] = 1 + (SYSTOLIC_WEIGHT - 1) * zedc_clamp(notch - i, 0, 1);
    }
    zedc_gaussian_problem problem = {y, weights, POINTS, gaussians, .stiffness = STIFFNESS};
    set_start(&problem, (landmarks->foot - result->start) * POINTS + 0.155 * notch, notch);
    ZEDC_TRY(zedc_fit_gaussians(curve->pool, &problem, &result->fit));
    for (size_t g = 0; g < gaussians; g++) {
        result->fit.gaussians[g].position /= POINTS;
        result->fit.gaussians[g].width /= POINTS;
    }
    return ZEDC_OK;
}

double zedc_component_at(const zedc_decomposition *decomposition, size_t index, double share) {
    double since = share - decomposition->start;
    return zedc_gaussian_at(decomposition->fit.gaussians[index], since - floor(since));
}

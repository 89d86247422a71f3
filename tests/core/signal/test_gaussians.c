#include "check.h"
#include "signal/gaussians.h"

enum { COUNT = 400, GAUSSIANS = 4 };
static const zedc_gaussian truth[GAUSSIANS] = {{30, 50, 12}, {18, 130, 20}, {11, 220, 16}, {6, 320, 25}};
static double y[COUNT], weights[COUNT];

static zedc_gaussian_problem from_a_wrong_start(uint64_t seed, double stiffness) {
    zedc_gaussian_problem problem = {y, weights, COUNT, GAUSSIANS, .stiffness = stiffness};
    for (size_t g = 0; g < GAUSSIANS; g++) {
        zedc_gaussian near = truth[GAUSSIANS - 1 - g];
        problem.start[g] = (zedc_gaussian){near.amplitude * (0.6 + 0.8 * uniform(&seed)),
                                           near.position + near.width * (uniform(&seed) - 0.5),
                                           near.width * (0.7 + 0.6 * uniform(&seed))};
        problem.low[g] = (zedc_gaussian){0, 0, 1};
        problem.high[g] = (zedc_gaussian){100, COUNT, 100};
        problem.scale[g] = (zedc_gaussian){10, 10, 10};
    }
    return problem;
}

static void separated_gaussians_are_recovered(uint64_t seed, double stiffness) {
    zedc_pool pool = {0};
    zedc_gaussian_problem problem = from_a_wrong_start(seed, stiffness);
    zedc_gaussian_fit fit;
    CHECK(zedc_fit_gaussians(&pool, &problem, &fit) == ZEDC_OK && fit.stop != ZEDC_STOP_ITERATIONS);
    for (size_t g = 0; g < GAUSSIANS; g++) {
        CHECK_NEAR(fit.gaussians[g].amplitude, truth[g].amplitude, 1e-6);
        CHECK_NEAR(fit.gaussians[g].position, truth[g].position, 1e-6);
        CHECK_NEAR(fit.gaussians[g].width, truth[g].width, 1e-6);
    }
}

static void bounds_hold(void) {
    zedc_pool pool = {0};
    zedc_gaussian_problem problem = from_a_wrong_start(1, 0);
    zedc_gaussian_fit fit;
    problem.high[GAUSSIANS - 1].amplitude = 25;
    CHECK(zedc_fit_gaussians(&pool, &problem, &fit) == ZEDC_OK && fit.stop != ZEDC_STOP_ITERATIONS);
    CHECK(fit.gaussians[0].amplitude == 25 && fit.gaussians[0].width > truth[0].width);
}

int main(void) {
    for (size_t i = 0; i < COUNT; i++) {
        weights[i] = i < 150 ? 2 : 1;
        for (size_t g = 0; g < GAUSSIANS; g++)
            y[i] += truth[g].amplitude * exp(-0.5 * pow((i - truth[g].position) / truth[g].width, 2));
    }
    for (uint64_t seed = 1; seed <= 20; seed++)
        separated_gaussians_are_recovered(seed, seed % 2 ? 0 : 0.08);
    bounds_hold();
    /* A sample without weight has no say. */
    y[60] = 500;
    weights[60] = 0;
    separated_gaussians_are_recovered(3, 0);
    return failures != 0;
}

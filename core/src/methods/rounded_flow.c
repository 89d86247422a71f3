#include "methods/rounded_flow.h"
#include "signal/resample.h"
#include "signal/statistics.h"

/* The share of ejection at which the curve reaches 95% of its peak, where the published upslope methods end. */
#define UPSTROKE_ENDS 0.25
/* A fixed number keeps the result the same at every sampling rate. */
#define UPSTROKE_POINTS 32
/* The arteries already fill during the upstroke, which steepens the loop by about a ninth in simulated aortas. */
#define SLOPE_TO_ZC 0.9

/* Q = (27/4)·x·(1 − x)², where x is the share of ejection. */
static double flow_at(double x) {
    return x < 1 ? 27.0 / 4 * x * zedc_square(1 - x) : 0;
}

double zedc_rounded_flow(const double *pressure, size_t count, double foot, double notch, double *flow) {
    double ejection = notch - foot;
    for (size_t i = 0; i < count; i++)
        flow[i] = flow_at((i - foot - count * floor((i - foot) / count)) / ejection);
    zedc_regression loop = {0};
    for (int i = 0; i < UPSTROKE_POINTS; i++) {
        double x = UPSTROKE_ENDS * (i + 0.5) / UPSTROKE_POINTS;
        zedc_regression_add(&loop, flow_at(x), zedc_periodic_at(pressure, count, foot + x * ejection));
    }
    return SLOPE_TO_ZC * zedc_regression_slope(&loop);
}

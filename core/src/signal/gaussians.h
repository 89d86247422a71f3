/* A sum of Gaussians fitted to even samples: Levenberg-Marquardt, weighted and bounded, with an analytic Jacobian.
 */
#ifndef ZEDC_GAUSSIANS_H
#define ZEDC_GAUSSIANS_H

#include "base/pool.h"

#define ZEDC_MOST_GAUSSIANS 12

/* amplitude * exp(-((i - position) / width)^2 / 2) at sample i. */
typedef struct {
    double amplitude, position, width;
} zedc_gaussian;

typedef enum {
    ZEDC_STOP_EXACT,      /* the residual is down to rounding */
    ZEDC_STOP_SMALL_GAIN, /* a step changed the cost by less than a hundred-thousandth, as predicted */
    ZEDC_STOP_NO_DESCENT, /* no step, however short, lowers the cost: a minimum, perhaps on a bound */
    ZEDC_STOP_ITERATIONS  /* not converged */
} zedc_stop_reason;

/* The cost is the weighted sum of squares times (1 + stiffness * distance^2 from the start). That holds parameters
 * which the data leave free near their starting values, and cannot move an exact fit. */
typedef struct {
    const double *y, *weights; /* each residual is multiplied by its weight */
    size_t count;
    size_t gaussians;
    zedc_gaussian start[ZEDC_MOST_GAUSSIANS], low[ZEDC_MOST_GAUSSIANS], high[ZEDC_MOST_GAUSSIANS];
    zedc_gaussian scale[ZEDC_MOST_GAUSSIANS]; /* the change in each parameter that counts as a distance of 1 */
    double stiffness;
} zedc_gaussian_problem;

typedef struct {
    zedc_gaussian gaussians[ZEDC_MOST_GAUSSIANS]; /* by position */
    size_t iterations;
    zedc_stop_reason stop;
} zedc_gaussian_fit;

zedc_status zedc_fit_gaussians(zedc_pool *scratch, const zedc_gaussian_problem *problem, zedc_gaussian_fit *fit);

static inline double zedc_gaussian_at(zedc_gaussian gaussian, double place) {
    return gaussian.amplitude * exp(-zedc_square((place - gaussian.position) / gaussian.width) / 2);
}

#endif

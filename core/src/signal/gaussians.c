#include "signal/gaussians.h"
#include "signal/linear.h"
#include "signal/statistics.h"

#define MOST (3 * ZEDC_MOST_GAUSSIANS)
#define MOST_ITERATIONS 400
#define SMALL_GAIN 1e-5
#define ROUNDING 1e-26 /* of the signal's energy */
#define REACH 8.5      /* widths: beyond it a Gaussian is below rounding */

/* Parameters run amplitude, position, width for each Gaussian in turn. */
typedef struct {
    double x[MOST];
    double *shapes;   /* each Gaussian at an amplitude of 1, times the weights; valid from `first` to `end` */
    double *residual; /* weighted */
    size_t first[ZEDC_MOST_GAUSSIANS], end[ZEDC_MOST_GAUSSIANS];
    double squares, factor, cost;
} point;

typedef struct {
    const zedc_gaussian_problem *problem;
    size_t size;
    double start[MOST], low[MOST], high[MOST], scale[MOST];
    double *jacobian; /* a row a parameter */
    double curvature[MOST * MOST], descent[MOST], matrix[MOST * MOST], largest_curvature[MOST];
} solver;

/* On an even grid, each value is the last times a ratio that itself changes by a constant factor: no exp a sample.
 */
static void fill_shape(const solver *s, point *p, size_t g) {
    size_t count = s->problem->count;
    double position = p->x[3 * g + 1], width = p->x[3 * g + 2], bend = 1 / (width * width),
           *shape = p->shapes + g * count;
    size_t centre = zedc_round_within(position, 0, count - 1);
    p->first[g] = zedc_round_within(position - REACH * width, 0, centre);
    p->end[g] = zedc_round_within(position + REACH * width, centre, count - 1) + 1;
    double offset = centre - position, peak = exp(-offset * offset * bend / 2), change = exp(-bend);
    double value = peak, ratio = exp(-(offset + 0.5) * bend);
    for (size_t i = centre; i < p->end[g]; i++, value *= ratio, ratio *= change)
        shape[i] = value * s->problem->weights[i];
    value = peak;
    ratio = exp((offset - 0.5) * bend);
    for (size_t i = centre + 1; i-- > p->first[g]; value *= ratio, ratio *= change)
        shape[i] = value * s->problem->weights[i];
}

static void evaluate(const solver *s, point *p) {
    const zedc_gaussian_problem *problem = s->problem;
    double distance = 0, *restrict residual = p->residual;
    for (size_t i = 0; i < problem->count; i++)
        residual[i] = problem->y[i] * problem->weights[i];
    for (size_t g = 0; g < problem->gaussians; g++) {
        fill_shape(s, p, g);
        const double *restrict shape = p->shapes + g * problem->count, amplitude = p->x[3 * g];
        for (size_t i = p->first[g], end = p->end[g]; i < end; i++)
            residual[i] -= amplitude * shape[i];
    }
    for (size_t j = 0; j < s->size; j++)
        distance += zedc_square((p->x[j] - s->start[j]) / s->scale[j]);
    p->squares = zedc_dot(residual, residual, problem->count);
    p->factor = 1 + problem->stiffness * distance;
    p->cost = p->squares * p->factor;
}

static void linearize(solver *s, const point *p) {
    size_t count = s->problem->count;
    for (size_t g = 0; g < s->problem->gaussians; g++) {
        const double *restrict shape = p->shapes + g * count, position = p->x[3 * g + 1],
                               inverse = 1 / p->x[3 * g + 2], slope = p->x[3 * g] * inverse;
        double *restrict by_amplitude = s->jacobian + 3 * g * count, *restrict by_position = by_amplitude + count,
                         *restrict by_width = by_position + count;
        for (int i = (int)p->first[g], end = (int)p->end[g]; i < end; i++) {
            double u = (i - position) * inverse;
            by_amplitude[i] = shape[i];
            by_position[i] = slope * shape[i] * u;
            by_width[i] = by_position[i] * u;
        }
    }
    for (size_t a = 0; a < s->size; a++) {
        const double *row = s->jacobian + a * count;
        size_t first = p->first[a / 3], end = p->end[a / 3];
        double pull = s->problem->stiffness * p->squares / zedc_square(s->scale[a]);
        for (size_t b = 0; b <= a; b++) {
            size_t from = zedc_max_size(first, p->first[b / 3]), to = zedc_min_size(end, p->end[b / 3]);
            s->curvature[a * s->size + b] =
                to > from ? p->factor * zedc_dot(row + from, s->jacobian + b * count + from, to - from) : 0;
        }
        s->curvature[a * s->size + a] += pull;
        s->descent[a] =
            p->factor * zedc_dot(row + first, p->residual + first, end - first) - pull * (p->x[a] - s->start[a]);
        s->largest_curvature[a] = fmax(s->largest_curvature[a], s->curvature[a * s->size + a]);
    }
}

/* A parameter on a bound that the descent presses against stays out of the step. Returns the predicted gain. */
static double propose(solver *s, const point *from, double damping, point *to) {
    double step[MOST], gain = 0;
    bool held[MOST];
    for (size_t a = 0; a < s->size; a++) {
        held[a] = (from->x[a] <= s->low[a] && s->descent[a] < 0) ||
                  (from->x[a] >= s->high[a] && s->descent[a] > 0) || s->largest_curvature[a] == 0;
        for (size_t b = 0; b < a; b++)
            s->matrix[a * s->size + b] = held[a] || held[b] ? 0 : s->curvature[a * s->size + b];
        s->matrix[a * s->size + a] =
            held[a] ? 1 : s->curvature[a * s->size + a] + damping * s->largest_curvature[a];
        step[a] = held[a] ? 0 : s->descent[a];
    }
    if (!zedc_cholesky(s->matrix, s->size))
        return 0;
    zedc_solve_factored(s->matrix, s->size, step);
    for (size_t a = 0; a < s->size; a++) {
        to->x[a] = zedc_clamp(from->x[a] + step[a], s->low[a], s->high[a]);
        step[a] = to->x[a] - from->x[a];
        gain += step[a] * (2 * s->descent[a] - 2 * zedc_dot(s->curvature + a * s->size, step, a) -
                           s->curvature[a * s->size + a] * step[a]);
    }
    return gain;
}

static zedc_stop_reason iterate(solver *s, point *best, point *trial, size_t *iterations) {
    double damping = 0.01, energy = zedc_dot(s->problem->y, s->problem->y, s->problem->count);
    for (*iterations = 0; *iterations < MOST_ITERATIONS; ++*iterations) {
        if (best->squares <= ROUNDING * energy)
            return ZEDC_STOP_EXACT;
        linearize(s, best);
        double predicted = 0, gained = 0;
        for (int refusals = 1; !(gained > 0); refusals++) {
            predicted = propose(s, best, damping, trial);
            if (predicted > 0)
                evaluate(s, trial);
            gained = predicted > 0 ? best->cost - trial->cost : 0;
            damping = gained > 0 ? damping : ldexp(damping, refusals);
            if (damping > 1e12)
                return ZEDC_STOP_NO_DESCENT;
        }
        /* Relax the damping where the linear model held. Fixed steps keep rounding errors from feeding back. */
        damping = fmax(damping * (gained > 0.75 * predicted ? 1.0 / 3 : gained > 0.4 * predicted ? 1 : 2), 1e-14);
        point held = *best;
        *best = *trial;
        *trial = held;
        if (fmax(gained, predicted) < SMALL_GAIN * best->cost && damping < 1)
            return ZEDC_STOP_SMALL_GAIN;
    }
    return ZEDC_STOP_ITERATIONS;
}

static void flatten(const zedc_gaussian *gaussians, size_t count, double *x) {
    for (size_t g = 0; g < count; g++) {
        x[3 * g] = gaussians[g].amplitude;
        x[3 * g + 1] = gaussians[g].position;
        x[3 * g + 2] = gaussians[g].width;
    }
}

zedc_status zedc_fit_gaussians(zedc_pool *scratch, const zedc_gaussian_problem *problem, zedc_gaussian_fit *fit) {
    size_t count = problem->count, gaussians = problem->gaussians;
    zedc_mark mark = scratch->last;
    solver *s = zedc_take(scratch, 1, sizeof *s);
    double *memory = zedc_doubles(scratch, (5 * gaussians + 2) * count);
    if (!s || !memory)
        return ZEDC_OUT_OF_MEMORY;
    point best = {.shapes = memory, .residual = memory + gaussians * count};
    point trial = {.shapes = best.residual + count, .residual = best.residual + (gaussians + 1) * count};
    s->problem = problem;
    s->size = 3 * gaussians;
    s->jacobian = trial.residual + count;
    flatten(problem->start, gaussians, s->start);
    flatten(problem->low, gaussians, s->low);
    flatten(problem->high, gaussians, s->high);
    flatten(problem->scale, gaussians, s->scale);
    for (size_t j = 0; j < s->size; j++)
        best.x[j] = zedc_clamp(s->start[j], s->low[j], s->high[j]);
    evaluate(s, &best);
    fit->stop = iterate(s, &best, &trial, &fit->iterations);
    for (size_t g = 0; g < gaussians; g++) {
        size_t place = g;
        for (; place > 0 && fit->gaussians[place - 1].position > best.x[3 * g + 1]; place--)
            fit->gaussians[place] = fit->gaussians[place - 1];
        fit->gaussians[place] = (zedc_gaussian){best.x[3 * g], best.x[3 * g + 1], best.x[3 * g + 2]};
    }
    zedc_release(scratch, mark);
    return ZEDC_OK;
}

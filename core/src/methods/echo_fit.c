#include "methods/echo_fit.h"
#include "signal/linear.h"
#include "signal/statistics.h"

#define MOST ZEDC_MOST_FITTED_HARMONICS
#define FEWEST_HARMONICS 4
#define SIGNAL_TO_NOISE 2.5
#define HUMAN_PERIOD_S                                                                                             \
    0.8 /* times below are for a human; a faster heart means a smaller body and sooner echoes                      \
         */

/* Slow parts of the response that every artery has, each of unknown size: 1 / ((1 + s rise) (1 + s decay)). */
static const struct { double rise_s, decay_s, sd; } slow_parts[] = {{0.013, 0.8, 4}, {0.02, 0.08, 0.35}};
#define VISCOUS_SD 0.04 /* at 1 Hz; it falls with the root of frequency */
#define PROMPT_DECAY_S 0.16

/* What differs between arteries. Every combination is tried, and weighted by how well it explains the spectrum. */
static const struct {
    double delay_s; /* the variance of echoes at time t goes as t^2 exp(-t / delay) */
    double bandwidth_hz, log_weight;
} echo_kinds[] = {{0.04, 2.5, 0},
                  {0.04, 10, 0},
                  {0.1, 2.5, 0},
                  {0.1, 10, 0},
                  {0.015, 20, -6}}; /* the last, a near end, needs strong evidence */
static const double echo_sizes[] = {0.13, 0.4, 1};
static const struct {
    double sd, log_weight;
} prompt_parts[] = {{0.1, 0}, {2.5, -1}}; /* a response with no delay at all, as of a bare Windkessel */
static const struct {
    double relative, of_largest_flow;
} errors[] = {{0.015, 0}, {0.03, 0.002}, {0.1, 0.008}}; /* of sensors and of linearity, beyond the visible noise */

/* Vectors and matrices hold the real parts of all harmonics, then their imaginary parts. */
typedef struct {
    size_t count, size;
    double omega[MOST]; /* scaled to human time */
    double noise[MOST], weakness[MOST];
    double log_z[2 * MOST], prompt[2 * MOST];
    double fixed[4 * MOST * MOST], echoes[4 * MOST * MOST], matrix[4 * MOST * MOST];
} problem;

typedef struct {
    double log_weight, log_zc, lag, log_zc_variance, lag_variance;
} solution;

static zedc_complex low_pass(double omega, double time_constant) {
    return zedc_over((zedc_complex){1, 0}, (zedc_complex){1, omega * time_constant});
}

static void put(double *vector, size_t count, size_t i, zedc_complex value) {
    vector[i] = value.re;
    vector[count + i] = value.im;
}

static void gather(const zedc_spectrum *spectrum, const bool *excluded, double lag_s, double time_scale, problem *p,
                   zedc_echo_fit *fit) {
    size_t last = zedc_round_within(ceil(25 / (time_scale * spectrum->fundamental_hz) - 1e-6), 20, MOST);
    zedc_complex log_z[MOST];
    double largest_flow = zedc_largest_harmonic(spectrum->flow, spectrum->count);
    double least_flow = fmax(SIGNAL_TO_NOISE * spectrum->flow_floor, 1e-3 * largest_flow);
    double least_pressure = fmax(SIGNAL_TO_NOISE * spectrum->pressure_floor,
                                 3e-4 * zedc_largest_harmonic(spectrum->pressure, spectrum->count));
    p->count = 0;
    for (size_t k = 1; k <= last && k < spectrum->count; k++) {
        double pressure = zedc_modulus(spectrum->pressure[k]), flow = zedc_modulus(spectrum->flow[k]);
        if (!(pressure > least_pressure && flow > least_flow) || spectrum->scatter[k] > 0.5 ||
            (excluded && excluded[k]))
            continue;
        double omega = 2 * ZEDC_PI * k * spectrum->fundamental_hz;
        zedc_complex z =
            zedc_times(zedc_over(spectrum->pressure[k], spectrum->flow[k]), zedc_polar(1, omega * lag_s));
        double white = zedc_square(spectrum->pressure_floor / pressure) + zedc_square(spectrum->flow_floor / flow);
        log_z[p->count] = (zedc_complex){log(pressure / flow), zedc_phase(z)};
        p->omega[p->count] = omega * time_scale;
        p->noise[p->count] = fmax(white, zedc_square(spectrum->scatter[k])) / 2;
        p->weakness[p->count] = largest_flow / flow;
        fit->harmonics[p->count++] = (double)k;
    }
    p->size = 2 * p->count;
    fit->count = p->count;
    for (size_t i = 0; i < p->count; i++) {
        put(p->log_z, p->count, i, log_z[i]);
        put(p->prompt, p->count, i, low_pass(p->omega[i], PROMPT_DECAY_S));
    }
}

static void add_slow_parts(problem *p) {
    double part[2 * MOST] = {0};
    memset(p->fixed, 0, sizeof p->fixed);
    for (size_t n = 0; n <= ZEDC_COUNT(slow_parts); n++) {
        for (size_t i = 0; i < p->count; i++)
            put(part, p->count, i,
                n == ZEDC_COUNT(slow_parts) ? zedc_polar(VISCOUS_SD * sqrt(2 * ZEDC_PI / p->omega[i]), -ZEDC_PI / 4)
                                            : zedc_scaled(zedc_times(low_pass(p->omega[i], slow_parts[n].rise_s),
                                                                     low_pass(p->omega[i], slow_parts[n].decay_s)),
                                                          slow_parts[n].sd));
        for (size_t i = 0; i < p->size * p->size; i++)
            p->fixed[i] += part[i / p->size] * part[i % p->size];
    }
}

static zedc_complex cubed(zedc_complex z) {
    return zedc_times(z, zedc_times(z, z));
}

/* Causality is what ties the real parts to the imaginary ones here. */
static void set_echoes(problem *p, double delay, double bandwidth) {
    zedc_complex damping[MOST];
    size_t n = p->count;
    for (size_t i = 0; i < n; i++)
        damping[i] =
            zedc_scaled(low_pass(p->omega[i], 1 / (2 * ZEDC_PI * bandwidth)), sqrt(1 + zedc_square(3 / bandwidth)));
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            zedc_complex plain = zedc_times(zedc_times(damping[i], zedc_conjugate(damping[j])),
                                            cubed(low_pass(p->omega[i] - p->omega[j], delay)));
            zedc_complex pseudo =
                zedc_times(zedc_times(damping[i], damping[j]), cubed(low_pass(p->omega[i] + p->omega[j], delay)));
            p->echoes[i * p->size + j] = (plain.re + pseudo.re) / 2;
            p->echoes[(n + i) * p->size + j] = (plain.im + pseudo.im) / 2;
            p->echoes[(n + i) * p->size + n + j] = (plain.re - pseudo.re) / 2;
        }
}

/* Integrating over log Zc, the lag and the size of the prompt part leaves the weight of this covariance. */
static solution solve(const problem *p, double whitened[4][2 * MOST], double log_determinant, size_t prompt) {
    double normal[9], right[3];
    for (size_t a = 0; a < 3; a++) {
        right[a] = zedc_dot(whitened[a], whitened[3], p->size);
        for (size_t b = 0; b < 3; b++)
            normal[3 * a + b] = zedc_dot(whitened[a], whitened[b], p->size);
    }
    normal[8] += 1 / zedc_square(prompt_parts[prompt].sd);
    if (!zedc_cholesky(normal, 3))
        return (solution){.log_weight = -INFINITY};
    double x[3] = {right[0], right[1], right[2]}, first[3] = {1, 0, 0}, second[3] = {0, 1, 0};
    zedc_solve_factored(normal, 3, x);
    zedc_solve_factored(normal, 3, first);
    zedc_solve_factored(normal, 3, second);
    double misfit = zedc_dot(whitened[3], whitened[3], p->size) - zedc_dot(x, right, 3);
    double log_weight = prompt_parts[prompt].log_weight - misfit / 2 - log_determinant -
                        log(normal[0] * normal[4] * normal[8] * prompt_parts[prompt].sd);
    return (solution){log_weight, x[0], x[1], first[0], second[1]};
}

/* Writes a solution for each prompt part. */
static void try_covariance(problem *p, double echo_size, size_t error, solution *solutions) {
    double whitened[4][2 * MOST] = {{0}}, log_determinant = 0;
    for (size_t i = 0; i < p->size; i++) {
        size_t k = i % p->count, row = i * p->size;
        for (size_t j = 0; j <= i; j++)
            p->matrix[row + j] = p->fixed[row + j] + echo_size * echo_size * p->echoes[row + j];
        p->matrix[row + i] += p->noise[k] + zedc_square(errors[error].relative) +
                              zedc_square(errors[error].of_largest_flow * p->weakness[k]);
        whitened[0][i] = i < p->count;
        whitened[1][i] = i < p->count ? 0 : -p->omega[k];
        whitened[2][i] = p->prompt[i];
        whitened[3][i] = p->log_z[i];
    }
    bool factored = zedc_cholesky(p->matrix, p->size);
    for (size_t column = 0; column < 4 && factored; column++)
        zedc_solve_lower(p->matrix, p->size, whitened[column]);
    for (size_t i = 0; i < p->size && factored; i++)
        log_determinant += log(p->matrix[i * p->size + i]);
    for (size_t prompt = 0; prompt < ZEDC_COUNT(prompt_parts); prompt++)
        solutions[prompt] =
            factored ? solve(p, whitened, log_determinant, prompt) : (solution){.log_weight = -INFINITY};
}

static solution blend(const solution *solutions, size_t count) {
    solution best = solutions[0], sum = {0};
    for (size_t i = 1; i < count; i++)
        best = solutions[i].log_weight > best.log_weight ? solutions[i] : best;
    double total = 0;
    for (const solution *s = solutions; s < solutions + count; s++) {
        double weight = exp(s->log_weight - best.log_weight), zc = s->log_zc - best.log_zc, lag = s->lag - best.lag;
        total += weight;
        sum.log_zc += weight * zc;
        sum.lag += weight * lag;
        sum.log_zc_variance += weight * (s->log_zc_variance + zc * zc);
        sum.lag_variance += weight * (s->lag_variance + lag * lag);
    }
    return (solution){best.log_weight + log(total), best.log_zc + sum.log_zc / total, best.lag + sum.lag / total,
                      sum.log_zc_variance / total - zedc_square(sum.log_zc / total),
                      sum.lag_variance / total - zedc_square(sum.lag / total)};
}

static solution try_all(problem *p) {
    solution
        solutions[ZEDC_COUNT(echo_kinds) * ZEDC_COUNT(echo_sizes) * ZEDC_COUNT(errors) * ZEDC_COUNT(prompt_parts)];
    size_t count = 0;
    add_slow_parts(p);
    for (size_t kind = 0; kind < ZEDC_COUNT(echo_kinds); kind++) {
        set_echoes(p, echo_kinds[kind].delay_s, echo_kinds[kind].bandwidth_hz);
        for (size_t i = 0; i < ZEDC_COUNT(echo_sizes) * ZEDC_COUNT(errors); i++) {
            try_covariance(p, echo_sizes[i / ZEDC_COUNT(errors)], i % ZEDC_COUNT(errors), solutions + count);
            for (size_t prompt = 0; prompt < ZEDC_COUNT(prompt_parts); prompt++)
                solutions[count++].log_weight += echo_kinds[kind].log_weight;
        }
    }
    return blend(solutions, count);
}

/* Whether the phases would unwrap differently about a lag that is longer by `change`. */
static bool turns_change(const problem *p, double change) {
    for (size_t i = 0; i < p->count; i++)
        if (fabs(p->log_z[p->count + i] + p->omega[i] * change) > ZEDC_PI)
            return true;
    return false;
}

zedc_status zedc_fit_echoes(zedc_pool *scratch, const zedc_spectrum *spectrum, const bool *excluded,
                            double rough_lag_s, zedc_echo_fit *fit) {
    zedc_mark mark = scratch->last;
    problem *p = zedc_take(scratch, 1, sizeof *p);
    if (!p)
        return ZEDC_OUT_OF_MEMORY;
    double time_scale = fmin(1, 1 / (spectrum->fundamental_hz * HUMAN_PERIOD_S));
    *fit = (zedc_echo_fit){.log_zc = NAN, .lag_s = rough_lag_s};
    for (int round = 0; round < 3; round++) {
        gather(spectrum, excluded, fit->lag_s, time_scale, p, fit);
        if (p->count < FEWEST_HARMONICS)
            break;
        solution found = try_all(p);
        fit->log_evidence = found.log_weight;
        fit->log_zc = found.log_zc;
        fit->log_zc_sd = sqrt(found.log_zc_variance);
        fit->lag_s += found.lag * time_scale;
        fit->lag_sd_s = sqrt(found.lag_variance) * time_scale;
        if (!turns_change(p, found.lag))
            break;
    }
    zedc_release(scratch, mark);
    return isfinite(fit->log_zc) ? ZEDC_OK : ZEDC_TOO_FEW_SAMPLES;
}

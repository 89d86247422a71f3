#include "methods/recommended/posterior.h"
#include "methods/recommended/echo_prior.h"
#include "signal/linear.h"
#include "signal/statistics.h"

#define SIZE ZEDC_OBSERVED_SIZE
#define LOG_ZC_SD 3  /* these two are wide enough to say nothing */
#define LAG_SD_S 0.1 /* in a human */

/* The model may end early: interpolation, editing and interference leave harmonics that say nothing of the artery.
 */
static const double early_ends_hz[] = {7.5, 9, 11, 13, 16, 19, 23};
#define MOST_ENDS (ZEDC_COUNT(early_ends_hz) + 1)
#define FEWEST_BEFORE_END 6
#define EARLY_END_LOG_PRIOR (-10)
#define STRAY_STEP 0.7 /* beyond the end, log Z wanders by about this much a harmonic */
/* In cycles a frame: an average has its zero at 1, and sampling leaves only mirror images above a half. */
#define AVERAGED_END_AT 0.9
#define SAMPLED_END_AT 0.6

/* Of nonlinearity, and of sensors that are not at one place or time, beyond the visible noise. The prior's terms
 * resolve ever fewer late echoes as frequency rises, so `unresolved` grows with its square. */
static const struct {
    double relative, of_largest, unresolved, log_prior;
} error_levels[] = {{0.01, 0, 0.14, 0},
                    {0.025, 0.001, 0.24, 0},
                    {0.06, 0.005, 0.35, -1},
                    {0.12, 0.02, 0.35, -2},
                    {0.001, 0, 0, -7}};
/* The last level is only for a matched tube, which has no echoes at all. No artery is one, but textbook models are.
 */
#define MATCHED_LEVEL (ZEDC_COUNT(error_levels) - 1)
#define ARTERY_LEVELS MATCHED_LEVEL
#define UNRESOLVED_AT_HZ 30
/* Aliasing hides the small levels, so sampled frames have one that stands for them all. */
#define SAMPLED_LEVEL 1
#define SAMPLED_LOG_PRIOR 0.9
#define ALIAS_AT_NYQUIST 0.7
#define LARGEST_ALIAS 0.9

/* The prior's networks vary more than arteries do. Where one explains the spectrum closely, the variance of log Zc
 * is cut by this factor, or the interval would cover nearly 100% of the design families. */
#define CLOSE_FIT_CALIBRATION 0.45
#define CLOSE_LEVELS 2

/* Explanations that fall this far behind the best, in log probability, are dropped. */
#define NEGLIGIBLE 10

/* A level of error and a response for each sensor. Those in a row that share their errors share a factorization. */
typedef struct {
    uint8_t level, pressure, flow;
    float score; /* the log probability, at its best end */
} setup;

/* The same vector before and after multiplying by the inverse Cholesky factor of the covariance. */
typedef struct {
    double plain[SIZE], white[SIZE];
    size_t factorization, rows; /* to which `white` belongs, and how much of it is done */
} vector;

typedef struct {
    double weight, lag, ends[MOST_ENDS];
} sums;

typedef struct {
    const zedc_observed *observed;
    const zedc_candidates *pressure, *flow;
    size_t size, end_count, ends[MOST_ENDS]; /* an end is a number of harmonics */
    double stray[MOST_ENDS];                 /* the log likelihood of the harmonics beyond each end */
    vector *pressure_gains, *flow_gains, residual, zc_link, lag_link;
    size_t *last_end; /* of each flow candidate */
    zedc_echoes echoes;
    double factor[SIZE * SIZE], log_determinant[MOST_ENDS], zc_variance[MOST_ENDS];
    double ceiling[MOST_ENDS]; /* the log likelihood of a perfect fit, at the best end from each on */
    size_t factorization;
    double best; /* the sums are weighted relative to this log probability */
    sums total;
    zedc_posterior *posterior;
} problem;

static void choose_ends(problem *p) {
    const zedc_observed *o = p->observed;
    for (size_t e = 0, count = 0; e < ZEDC_COUNT(early_ends_hz); e++) {
        while (count < o->count && o->hertz[count] * o->time_scale <= early_ends_hz[e])
            count++;
        if (count >= FEWEST_BEFORE_END && count < o->count &&
            (p->end_count == 0 || count > p->ends[p->end_count - 1]))
            p->ends[p->end_count++] = count;
    }
    p->ends[p->end_count++] = o->count;
    /* Each step has Student's distribution with two degrees of freedom. Here, as in the normal likelihood, a factor
     * of 2 pi a harmonic is left out. */
    for (size_t e = 0; e < p->end_count; e++)
        for (const double *z = o->log_z + 2 * p->ends[e]; z < o->log_z + p->size; z += 2) {
            double step = hypot(z[0] - z[-2], z[1] - z[-1]) / STRAY_STEP;
            p->stray[e] -= 2 * log(STRAY_STEP) + 2 * log1p(step * step / 2);
        }
    for (size_t q = 0; q < p->flow->count; q++) {
        const zedc_transfer *transfer = &p->flow->items[q].transfer;
        double cycles = p->flow->items[q].joining == ZEDC_NOT_SAMPLED ? AVERAGED_END_AT : SAMPLED_END_AT;
        size_t *last = &p->last_end[q];
        for (*last = p->end_count - 1; transfer->shape == ZEDC_AVERAGED && *last > 0 &&
                                       o->hertz[p->ends[*last] - 1] > cycles * transfer->hertz;)
            --*last;
    }
}

static vector *gains_of(zedc_pool *pool, const zedc_candidates *candidates, const zedc_observed *o) {
    vector *gains = zedc_take(pool, candidates->count, sizeof *gains);
    for (size_t c = 0; gains && c < candidates->count; c++)
        for (size_t i = 0; i < o->count; i++) {
            zedc_complex gain = candidates->items[c].log_gain[(size_t)o->harmonic[i]];
            gains[c].plain[2 * i] = gain.re;
            gains[c].plain[2 * i + 1] = gain.im;
        }
    return gains;
}

/* Only as many rows as are asked for: most candidates fail on the first harmonics. */
static const double *whitened(const problem *p, vector *v, size_t rows) {
    if (v->factorization != p->factorization) {
        v->factorization = p->factorization;
        v->rows = 0;
    }
    for (; v->rows < rows; v->rows++) {
        const double *row = p->factor + v->rows * p->size;
        v->white[v->rows] = (v->plain[v->rows] - zedc_dot(row, v->white, v->rows)) / row[v->rows];
    }
    return v->white;
}

/* 0 unless flow was sampled at its frames. */
static double sampling_rate(const problem *p, const setup *s) {
    const zedc_candidate *flow = &p->flow->items[s->flow];
    return flow->joining == ZEDC_NOT_SAMPLED ? 0 : flow->transfer.hertz;
}

/* Sampling folds the harmonic at 1 - x cycles a frame onto that at x, and the averaged flow falls about as x^-3. */
static double error_variance(const problem *p, const setup *s, size_t i) {
    const zedc_observed *o = p->observed;
    double rate = sampling_rate(p, s), x = rate > 0 ? o->hertz[i] / rate : 0, ratio = x / (1 - x);
    double alias = x < 1 ? fmin(ALIAS_AT_NYQUIST * ratio * ratio * ratio, LARGEST_ALIAS) : LARGEST_ALIAS;
    double unresolved =
        error_levels[s->level].unresolved * zedc_square(o->hertz[i] * o->time_scale / UNRESOLVED_AT_HZ);
    return o->noise[i] + unresolved * unresolved + zedc_square(error_levels[s->level].relative) +
           zedc_square(error_levels[s->level].of_largest * o->weakness[i]) + alias * alias;
}

/* The factor of the first m rows of a matrix is the first m rows of its factor, so one serves every end. */
static bool factorize(problem *p, const setup *s) {
    const double *zc = p->zc_link.plain, *lag = p->lag_link.plain;
    for (size_t r = 0; r < p->size; r++) {
        for (size_t c = 0; c <= r; c++)
            p->factor[r * p->size + c] = p->echoes.covariance[r * p->size + c] + zc[r] * zc[c] + lag[r] * lag[c];
        p->factor[r * p->size + r] += error_variance(p, s, r / 2);
    }
    p->factorization++;
    if (!zedc_cholesky(p->factor, p->size))
        return false;
    zc = whitened(p, &p->zc_link, p->size);
    double log_determinant = 0,
           calibration = s->level < CLOSE_LEVELS && sampling_rate(p, s) == 0 ? CLOSE_FIT_CALIBRATION : 1;
    for (size_t e = 0, r = 0; e < p->end_count; e++) {
        for (; r < 2 * p->ends[e]; r += 2)
            log_determinant += log(p->factor[r * p->size + r] * p->factor[(r + 1) * p->size + r + 1]);
        p->log_determinant[e] = log_determinant;
        p->zc_variance[e] = calibration * LOG_ZC_SD * LOG_ZC_SD * (1 - zedc_dot(zc, zc, r));
    }
    for (size_t e = p->end_count; e-- > 0;)
        p->ceiling[e] =
            fmax(p->stray[e] - p->log_determinant[e], e + 1 < p->end_count ? p->ceiling[e + 1] : -INFINITY);
    return true;
}

static void rescale(problem *p, double best) {
    double factor = exp(p->best - best);
    p->best = best;
    p->total.weight *= factor;
    zedc_scale_blend(&p->posterior->log_zc, factor);
    p->total.lag *= factor;
    for (size_t e = 0; e < p->end_count; e++)
        p->total.ends[e] *= factor;
    for (size_t c = 0; c < p->pressure->count; c++)
        p->posterior->pressure[c] *= factor;
    for (size_t c = 0; c < p->flow->count; c++)
        p->posterior->flow[c] *= factor;
}

static void count_in(problem *p, const setup *s, size_t end, const double *misfit, double log_probability) {
    if (log_probability > p->best)
        rescale(p, log_probability);
    size_t rows = 2 * p->ends[end];
    double weight = exp(log_probability - p->best);
    double log_zc = LOG_ZC_SD * zedc_dot(whitened(p, &p->zc_link, rows), misfit, rows);
    p->total.weight += weight;
    zedc_add_to_blend(&p->posterior->log_zc, weight, log_zc, p->zc_variance[end]);
    p->total.lag += weight * zedc_dot(whitened(p, &p->lag_link, rows), misfit, rows);
    p->total.ends[end] += weight;
    p->posterior->pressure[s->pressure] += weight;
    p->posterior->flow[s->flow] += weight;
}

/* Gives the log probability at the best end, and counts each end in unless `screening`. It stops where the misfit
 * so far leaves no later end a chance. */
static double weigh(problem *p, const setup *s, double log_prior, bool screening) {
    double misfit[SIZE], score = -INFINITY;
    double so_far = log_prior + p->pressure->items[s->pressure].log_prior + p->flow->items[s->flow].log_prior +
                    (sampling_rate(p, s) > 0 ? SAMPLED_LOG_PRIOR : error_levels[s->level].log_prior);
    for (size_t e = 0, r = 0, last = p->last_end[s->flow];
         e <= last && so_far + p->ceiling[e] > p->best - NEGLIGIBLE; e++) {
        size_t rows = 2 * p->ends[e];
        const double *residual = whitened(p, &p->residual, rows),
                     *pressure = whitened(p, &p->pressure_gains[s->pressure], rows),
                     *flow = whitened(p, &p->flow_gains[s->flow], rows);
        for (; r < rows; r++) {
            misfit[r] = residual[r] - pressure[r] + flow[r];
            so_far -= misfit[r] * misfit[r] / 2;
        }
        double here = so_far + (e < last ? EARLY_END_LOG_PRIOR : 0) - p->log_determinant[e] + p->stray[e];
        score = here > score ? here : score;
        if (screening)
            p->best = here > p->best ? here : p->best;
        else if (here > p->best - NEGLIGIBLE)
            count_in(p, s, e, misfit, here);
    }
    return score;
}

/* Weighs the setups under the echoes that the problem holds. */
static void try_echoes(problem *p, double log_prior, setup *setups, size_t count, bool screening) {
    for (size_t r = 0; r < p->size; r++)
        p->residual.plain[r] = p->observed->log_z[r] - p->echoes.mean[r];
    bool factored = false;
    for (setup *s = setups; s < setups + count; s++) {
        if (s == setups || s->level != s[-1].level || sampling_rate(p, s) != sampling_rate(p, s - 1))
            factored = factorize(p, s);
        s->score = factored ? (float)weigh(p, s, log_prior, screening) : -INFINITY;
    }
}

/* Every setup, those that share their errors together. */
static size_t list_setups(const problem *p, setup *setups) {
    size_t count = 0;
    for (size_t pass = 0; pass <= ARTERY_LEVELS; pass++) {
        bool sampled = pass == ARTERY_LEVELS;
        for (size_t q = 0; q < p->flow->count; q++)
            for (size_t c = 0; c < p->pressure->count && sampled == (p->flow->items[q].joining != ZEDC_NOT_SAMPLED);
                 c++)
                setups[count++] = (setup){(uint8_t)(sampled ? SAMPLED_LEVEL : pass), (uint8_t)c, (uint8_t)q};
    }
    return count;
}

/* Most setups are hopeless under any echoes. One trial with the broadest kind finds the rest. What was
 * stated always stays, since an unusual artery can make it look hopeless here. */
static size_t screen(problem *p, setup *setups, size_t count) {
    zedc_expect_echoes(0, p->observed, &p->echoes);
    try_echoes(p, 0, setups, count, true);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (setups[i].score > p->best - NEGLIGIBLE || (setups[i].pressure == 0 && setups[i].flow == 0))
            setups[kept++] = setups[i];
    p->best = -INFINITY;
    return kept;
}

static void conclude(problem *p) {
    zedc_posterior *posterior = p->posterior;
    rescale(p, p->best + log(p->total.weight));
    posterior->lag_s = p->total.lag * LAG_SD_S * p->observed->time_scale;
    for (size_t e = 0; e < p->end_count; e++)
        for (size_t i = 0; i < p->ends[e]; i++)
            posterior->used[i] += p->total.ends[e];
}

zedc_status zedc_weigh_explanations(zedc_pool *pool, const zedc_observed *observed, zedc_site site,
                                    const zedc_candidates *pressure, const zedc_candidates *flow,
                                    zedc_posterior *posterior) {
    *posterior =
        (zedc_posterior){.pressure = zedc_doubles(pool, pressure->count), .flow = zedc_doubles(pool, flow->count)};
    zedc_mark mark = pool->last;
    problem *p = zedc_take(pool, 1, sizeof *p);
    setup *setups = zedc_take(pool, ARTERY_LEVELS * pressure->count * flow->count, sizeof *setups);
    if (!p)
        return ZEDC_OUT_OF_MEMORY;
    p->observed = observed;
    p->pressure = pressure;
    p->flow = flow;
    p->posterior = posterior;
    p->size = 2 * observed->count;
    p->best = -INFINITY;
    p->pressure_gains = gains_of(pool, pressure, observed);
    p->flow_gains = gains_of(pool, flow, observed);
    p->last_end = zedc_take(pool, flow->count, sizeof *p->last_end);
    if (!posterior->pressure || !posterior->flow || !setups || !p->pressure_gains || !p->flow_gains || !p->last_end)
        return ZEDC_OUT_OF_MEMORY;
    /* What one SD of log Zc, and one of the lag, adds to log Z. */
    for (size_t i = 0; i < observed->count; i++) {
        p->zc_link.plain[2 * i] = LOG_ZC_SD;
        p->lag_link.plain[2 * i + 1] = -2 * ZEDC_PI * observed->hertz[i] * LAG_SD_S * observed->time_scale;
    }
    choose_ends(p);
    size_t count = screen(p, setups, list_setups(p, setups));
    for (size_t kind = 0; kind < zedc_echo_kind_count(); kind++) {
        double weight = zedc_echo_kind_weight(kind, site, observed);
        if (weight == 0)
            continue;
        zedc_expect_echoes(kind, observed, &p->echoes);
        try_echoes(p, log(weight), setups, count, false);
    }
    memset(&p->echoes, 0, sizeof p->echoes);
    try_echoes(p, 0, &(setup){MATCHED_LEVEL}, 1, false);
    conclude(p);
    zedc_release(pool, mark);
    return isfinite(posterior->lag_s) ? ZEDC_OK : ZEDC_TOO_FEW_SAMPLES;
}

#include "sensors/flush.h"
#include "signal/linear.h"
#include "signal/statistics.h"

#define SLOPE_SPAN_S 0.008     /* short against the ringing, and long against noise */
#define NEIGHBORHOOD_S 2.0     /* holds a whole beat */
#define SETTLED_AFTER_S 0.3    /* from the release: the ringing is then no steeper than a pulse */
#define STEEPER_THAN_PULSE 2.0 /* a release falls by the bag's pressure, several times an arterial pulse */
#define FIRST_WINDOW_S 0.2
#define LONGEST_WINDOW_S 0.4 /* beyond it, the pulse is no polynomial */
#define DECAY_CONSTANTS 3.5  /* the ringing is then down to 3% */
#define FEWEST_CYCLES 1.5
#define LOWEST_HZ 4.0
#define FEWEST_SAMPLES_A_CYCLE 3.0
#define LEAST_DAMPING 0.02
#define MOST_DAMPING 0.95
#define READABLE_DAMPING 0.6 /* above it, the overshoot is under a tenth, and the pulse can pass for it */
#define LARGEST_MISFIT 0.04  /* of the range of the fitted stretch */
#define MOST_DEGREE 6
#define GRID 24
#define REFINEMENTS 14

enum { MOST_TERMS = MOST_DEGREE + 3 };

typedef struct {
    const double *y;
    size_t count, terms;
    double rate_hz;
    double floor, ceiling; /* where the recorder clipped, or infinite */
} window;

typedef struct {
    double hertz, damping, squares;
    double weights[MOST_TERMS];
} trial;

/* The two parts of the ringing, then Chebyshev polynomials for the pulse. */
static void terms_at(const window *w, const trial *t, size_t i, double *terms) {
    double turn = 2 * ZEDC_PI * t->hertz * i / w->rate_hz, place = 2.0 * i / (w->count - 1) - 1;
    double envelope = exp(-t->damping * turn), angle = turn * sqrt(1 - zedc_square(t->damping));
    terms[0] = envelope * cos(angle);
    terms[1] = envelope * sin(angle);
    terms[2] = 1;
    terms[3] = place;
    for (size_t k = 4; k < w->terms; k++)
        terms[k] = 2 * place * terms[k - 1] - terms[k - 2];
}

static bool is_usable(const window *w, size_t i) {
    return w->y[i] > w->floor && w->y[i] < w->ceiling;
}

/* For a given frequency and damping, the rest is linear least squares. */
static trial try_line(const window *w, double hertz, double damping) {
    trial t = {zedc_clamp(hertz, LOWEST_HZ, w->rate_hz / 2), zedc_clamp(damping, LEAST_DAMPING, MOST_DAMPING)};
    double normal[MOST_TERMS * MOST_TERMS] = {0}, right[MOST_TERMS] = {0}, terms[MOST_TERMS] = {0}, total = 0;
    for (size_t i = 0; i < w->count; i++) {
        if (!is_usable(w, i))
            continue;
        terms_at(w, &t, i, terms);
        total += zedc_square(w->y[i]);
        for (size_t a = 0; a < w->terms; a++) {
            right[a] += terms[a] * w->y[i];
            for (size_t b = 0; b <= a; b++)
                normal[a * w->terms + b] += terms[a] * terms[b];
        }
    }
    t.squares = INFINITY;
    if (!zedc_cholesky(normal, w->terms))
        return t;
    memcpy(t.weights, right, sizeof right);
    zedc_solve_factored(normal, w->terms, t.weights);
    t.squares = fmax(total - zedc_dot(t.weights, right, w->terms), 0);
    return t;
}

static trial better(trial a, trial b) {
    return b.squares < a.squares ? b : a;
}

static trial search(const window *w) {
    static const double dampings[] = {0.1, 0.25, 0.5, 0.8};
    double step = log(w->rate_hz / 2 / LOWEST_HZ) / (4 * GRID);
    trial best = try_line(w, LOWEST_HZ, MOST_DAMPING);
    for (size_t f = 0; f < (size_t)4 * GRID; f++)
        for (size_t d = 0; d < ZEDC_COUNT(dampings); d++)
            best = better(best, try_line(w, LOWEST_HZ * exp(f * step), dampings[d]));
    /* Both are refined by factors, halved whenever no neighbor is better. */
    for (int halved = 0, round = 0; halved < REFINEMENTS && round < 20 * REFINEMENTS; round++) {
        trial centre = best;
        for (int f = -1; f <= 1; f++)
            for (int d = -1; d <= 1; d++)
                best = better(best, try_line(w, centre.hertz * exp(ldexp(f * step, -halved)),
                                             centre.damping * exp(ldexp(d * 0.25, -halved))));
        halved += !(best.squares < centre.squares);
    }
    return best;
}

/* A value that the stretch holds twice running, at its extreme, is the recorder's limit. */
static double rail_at(const double *y, size_t count, size_t extreme, double otherwise) {
    return extreme + 1 < count && y[extreme + 1] == y[extreme] ? y[extreme] : otherwise;
}

/* The polynomial gets a degree for each cycle, which leaves it too stiff to follow the ringing. */
static window window_of(const double *y, size_t available, double rate_hz, double length_s, double cycles) {
    size_t count =
        zedc_round_within(length_s * rate_hz, zedc_min_size(available, (size_t)2 * MOST_TERMS), available);
    return (window){y,
                    count,
                    3 + zedc_round_within(cycles + 0.5, 2, MOST_DEGREE),
                    rate_hz,
                    rail_at(y, count, zedc_argmin(y, count), -INFINITY),
                    rail_at(y, count, zedc_argmax(y, count), INFINITY)};
}

/* The largest fall over `span` samples that starts between `from` and `to`; with a `sign` of -1, the largest rise.
 */
static double largest_fall(const zedc_series *x, size_t from, size_t to, size_t span, double sign, size_t *place) {
    double largest = 0;
    for (size_t i = from; i < to && i + span < x->count; i++)
        if (sign * (x->values[i] - x->values[i + span]) > largest) {
            largest = sign * (x->values[i] - x->values[i + span]);
            *place = i;
        }
    return largest;
}

static zedc_status find_release(const zedc_job *job, const zedc_series *pressure, double rate_hz, size_t from,
                                size_t to, size_t *release) {
    size_t span = zedc_round_within(SLOPE_SPAN_S * rate_hz, 1, pressure->count), unused = 0;
    double fall = largest_fall(pressure, from, to, span, 1, release);
    size_t settled = *release + (size_t)(SETTLED_AFTER_S * rate_hz);
    double pulse = largest_fall(pressure, settled, settled + (size_t)(NEIGHBORHOOD_S * rate_hz), span, -1, &unused);
    *release += span / 2;
    if (fall > STEEPER_THAN_PULSE * pulse && pulse > 0)
        return ZEDC_OK;
    return ZEDC_REFUSE(
        job->error, "no_flush", "flush_start",
        "The marked stretch holds no release of a flush: pressure must drop much faster than it rises in the beats "
        "after it. Mark from the end of the plateau until the ringing has died away.");
}

static zedc_status check_fit(const zedc_job *job, const window *w, const trial *fit, double rmse) {
    if (fit->damping > READABLE_DAMPING || fit->hertz <= LOWEST_HZ)
        return ZEDC_REFUSE(
            job->error, "flush_unreadable", "flush_start",
            "The line does not ring after this flush, so its frequency cannot be read. It is heavily damped, as by "
            "a bubble or a clot. Clear the line and record again, or give its frequency and damping yourself.");
    if (fit->hertz * FEWEST_SAMPLES_A_CYCLE > w->rate_hz)
        return ZEDC_REFUSE(job->error, "flush_unreadable", "flush_start",
                           "The ringing is too fast for %.4g samples a second. Record the flush at a higher rate.",
                           w->rate_hz);
    if (w->count * fit->hertz < w->rate_hz || !(rmse < LARGEST_MISFIT * zedc_range(w->y, w->count)))
        return ZEDC_REFUSE(
            job->error, "flush_unreadable", "flush_end",
            "The marked stretch is not the ringing of a line: it is too short, or no damped wave fits it. Mark "
            "from the end of the plateau until the ringing has died away, or choose another flush.");
    return ZEDC_OK;
}

zedc_status zedc_fit_ringing(const zedc_job *job, const zedc_series *pressure, double rate_hz, size_t from,
                             size_t to, zedc_ringing *ringing) {
    size_t release = from;
    ZEDC_TRY(find_release(job, pressure, rate_hz, from, to, &release));
    size_t available = to > release + MOST_TERMS ? to - release : 0;
    if (available == 0)
        return ZEDC_REFUSE(
            job->error, "flush_unreadable", "flush_end",
            "The marked stretch ends too soon after the release. Mark on until the ringing has died away.");
    window w = window_of(pressure->values + release, available, rate_hz, FIRST_WINDOW_S, 0);
    trial fit = search(&w);
    for (int pass = 0; pass < 2; pass++) {
        double length_s = fmin(fmax(DECAY_CONSTANTS / (2 * ZEDC_PI * fit.damping), FEWEST_CYCLES) / fit.hertz,
                               fmin(LONGEST_WINDOW_S, available / rate_hz));
        w = window_of(w.y, available, rate_hz, length_s, length_s * fit.hertz);
        fit = search(&w);
    }
    double *fitted = zedc_doubles(job->keep, w.count), terms[MOST_TERMS] = {0}, used = 0;
    if (!fitted)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < w.count; i++) {
        terms_at(&w, &fit, i, terms);
        fitted[i] = zedc_dot(terms, fit.weights, w.terms);
        used += is_usable(&w, i);
    }
    /* With few samples to spare, any curve would fit. */
    double spare = used - (double)w.terms - 2;
    *ringing = (zedc_ringing){fit.hertz, fit.damping, spare >= 3 ? sqrt(fit.squares / spare) : INFINITY,
                              release,   w.count,     fitted};
    return check_fit(job, &w, &fit, ringing->rmse);
}

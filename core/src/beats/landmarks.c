#include "beats/landmarks.h"
#include "beats/upstroke.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define POINTS ZEDC_CURVE_POINTS
/* Shares of the usual systole. */
#define FOOT_BLUR 0.02
#define NOTCH_BLUR 0.03
#define INFLECTION_BLUR 0.05
#define EARLIEST_NOTCH 0.7
#define LATEST_NOTCH 1.5
/* Of the shoulder's own downward bend. Where the curve bends back up by less, a trifle moves the inflection far. */
#define CLEAR_SHOULDER 0.05
/* A valve closes abruptly, so its bend is sharper by this factor under the light blur than under the heavy one. The
 * bend of a damped trace is broad, and lies well after the closure. */
#define SHARP_NOTCH 1.08
/* Harmonics 5 to 10 of an artery's pressure are 3 to 20% of the first three, in root sum of squares. */
#define LEAST_DETAIL 0.025
#define USUAL_INFLECTION 0.4 /* of the time to the notch */

zedc_status zedc_make_curve(zedc_pool *pool, const double *x, size_t count, double rate_hz, zedc_curve *curve) {
    *curve = (zedc_curve){pool, zedc_fft_plan(pool, POINTS), zedc_fft_of(pool, zedc_fft_plan(pool, count), x),
                          count, count / rate_hz};
    return curve->plan && curve->bins ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

double *zedc_draw_curve(const zedc_curve *curve, double from, double blur, int derivative) {
    zedc_complex *work = zedc_take(curve->pool, POINTS, sizeof *work);
    double *values = zedc_doubles(curve->pool, POINTS);
    if (!work || !values)
        return NULL;
    for (size_t k = 0; 2 * k < curve->count && 2 * k < POINTS; k++) {
        double omega = 2 * ZEDC_PI * k, gain = (k > 0 ? 2.0 : 1.0) * POINTS / curve->count *
                                               pow(omega, derivative) * exp(-zedc_square(omega * blur) / 2);
        work[k] = zedc_times(curve->bins[k], zedc_polar(gain, omega * from + derivative * ZEDC_PI / 2));
    }
    zedc_fft_inverse(curve->plan, work);
    for (size_t i = 0; i < POINTS; i++)
        values[i] = work[i].re;
    return values;
}

static size_t point_at(double share) {
    return zedc_round_within(share * POINTS, 1, POINTS - 2);
}

/* The share at which sign * x is highest between two shares. */
static double extreme(const double *x, double from, double to, double sign) {
    size_t first = point_at(from), count = zedc_max_size(point_at(to), first) - first + 1;
    size_t at = first + (sign > 0 ? zedc_argmax : zedc_argmin)(x + first, count);
    bool inside = at > first && at + 1 < first + count;
    return (at + (inside ? zedc_vertex_offset(x[at - 1], x[at], x[at + 1]) : 0)) / POINTS;
}

/* The sharpest upward bend that is a peak of the curvature, and not merely the end of the search. */
static double find_notch(const double *bend, double peak, double systole) {
    size_t best = 0;
    for (size_t i = point_at(fmax(EARLIEST_NOTCH * systole, peak + 0.02));
         i <= point_at(fmin(LATEST_NOTCH * systole, 0.72)); i++)
        if (bend[i] > 0 && bend[i] >= bend[i - 1] && bend[i] > bend[i + 1] && (best == 0 || bend[i] > bend[best]))
            best = i;
    return best > 0 ? (best + zedc_vertex_offset(bend[best - 1], bend[best], bend[best + 1])) / POINTS
                    : fmax(systole, peak + 0.1 * systole);
}

/* The shoulder of the incident wave bends the curve down. The inflection is where the reflected wave ends that:
 * where the curvature next passes zero or, on a smooth beat, comes nearest to it. Both meet as the one turns into
 * the other. */
static double find_inflection(const double *bend, double peak, double notch, bool *clear) {
    double deepest = fabs(bend[point_at(extreme(bend, 0.1 * notch, 0.8 * notch, -1))]), best_score = -INFINITY;
    /* A late peak is the reflected wave's own, so the inflection precedes it. */
    double latest = peak > 0.6 * notch ? fmin(peak, 0.75 * notch) : 0.75 * notch;
    size_t i = 0, first = point_at(0.2 * notch);
    for (size_t j = first; j <= point_at(latest); j++) {
        double score = bend[j] / deepest - 4 * zedc_square(j / (notch * POINTS) - USUAL_INFLECTION);
        if (bend[j] >= bend[j - 1] && bend[j] > bend[j + 1] && score > best_score) {
            best_score = score;
            i = j;
        }
    }
    *clear = i > 0 && bend[i] > CLEAR_SHOULDER * deepest;
    if (i == 0)
        return USUAL_INFLECTION * notch;
    if (bend[i] <= 0)
        return (i + zedc_vertex_offset(bend[i - 1], bend[i], bend[i + 1])) / POINTS;
    while (i > first && bend[i - 1] > 0)
        i--;
    return (i - (bend[i - 1] <= 0 ? bend[i] / (bend[i] - bend[i - 1]) : 0)) / POINTS;
}

static double size_of_harmonics(const zedc_curve *curve, size_t first, size_t last) {
    double size = 0;
    for (size_t k = first; k <= last && 2 * k < curve->count; k++)
        size = hypot(size, zedc_modulus(curve->bins[k]));
    return size;
}

static bool lacks_detail(const zedc_curve *curve) {
    return size_of_harmonics(curve, 5, 10) < LEAST_DETAIL * size_of_harmonics(curve, 1, 3);
}

zedc_status zedc_find_landmarks(const zedc_curve *curve, zedc_landmarks *landmarks) {
    double systole = zedc_usual_systole(curve->period_s);
    const double *level = zedc_draw_curve(curve, 0, FOOT_BLUR * systole, 0);
    zedc_upstroke upstroke;
    if (!level)
        return ZEDC_OUT_OF_MEMORY;
    if (!zedc_find_upstroke(level, POINTS, &upstroke))
        return ZEDC_NOT_APPLICABLE;
    double foot = remainder(upstroke.foot / POINTS - 0.25, 1) + 0.25;
    level = zedc_draw_curve(curve, foot, NOTCH_BLUR * systole, 0);
    const double *slope = zedc_draw_curve(curve, foot, NOTCH_BLUR * systole, 1),
                 *bend = zedc_draw_curve(curve, foot, NOTCH_BLUR * systole, 2);
    const double *soft_bend = zedc_draw_curve(curve, foot, INFLECTION_BLUR * systole, 2);
    if (!level || !slope || !bend || !soft_bend)
        return ZEDC_OUT_OF_MEMORY;
    double peak = extreme(level, 0, 1.2 * systole, 1), notch = find_notch(bend, peak, systole),
           near = 0.15 * systole;
    double before = slope[point_at(extreme(slope, notch - near, notch, -1))],
           after = slope[point_at(extreme(slope, notch, notch + near, 1))];
    /* A notch all but halts the fall; a mere bend is no proof that the valve closed there. */
    bool has_notch =
        before < 0 && after > 0.4 * before && after - before > 0.04 * slope[zedc_argmax(slope, POINTS)];
    bool is_blunt = lacks_detail(curve) || !(bend[point_at(notch)] > SHARP_NOTCH * soft_bend[point_at(notch)]);
    double dip = extreme(level, notch, notch + near, -1);
    notch = after > 0 && dip < notch + 0.9 * near ? dip : notch;
    bool has_shoulder = false;
    double inflection = find_inflection(soft_bend, peak, notch, &has_shoulder);
    *landmarks = (zedc_landmarks){
        foot,     foot + inflection, foot + peak, foot + notch, upstroke.rise / POINTS, has_notch && !is_blunt,
        is_blunt, has_shoulder};
    return ZEDC_OK;
}

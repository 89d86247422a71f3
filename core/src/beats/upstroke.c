#include "beats/upstroke.h"
#include "signal/filters.h"
#include "signal/resample.h"

#define LEVEL_NOISE 0.005 /* the noise allowed in a level, as a share of the pulse */
#define SLOPE_NOISE 0.03  /* and in the steepest slope */

/* Where the signal steps up most between the `width` samples before and after. */
static ptrdiff_t largest_step(const double *x, size_t count, ptrdiff_t width) {
    double step = 0, largest = 0;
    ptrdiff_t at = 0;
    for (ptrdiff_t i = 0; i + 1 < (ptrdiff_t)count; i++) {
        step += x[zedc_wrap(i + width + 1, count)] - x[i + 1] - x[i] + x[zedc_wrap(i - width, count)];
        if (step > largest) {
            largest = step;
            at = i + 1;
        }
    }
    return at;
}

/* The place of the extreme of the smoothed signal, and of equal ones the nearest to `from`. */
static ptrdiff_t extreme(const double *x, size_t count, ptrdiff_t from, ptrdiff_t to, size_t reach, double sign) {
    ptrdiff_t best = from, direction = to > from ? 1 : -1, stride = 1 + (ptrdiff_t)reach / 8;
    double highest = -INFINITY;
    for (ptrdiff_t i = from; (to - i) * direction >= 0; i += direction * stride) {
        double value = sign * zedc_periodic_mean(x, count, i, reach);
        if (value > highest) {
            highest = value;
            best = i;
        }
    }
    return best;
}

double zedc_upstroke_crossing(const double *x, size_t count, const zedc_upstroke *upstroke, double share) {
    double level = upstroke->base + share * (upstroke->top - upstroke->base);
    ptrdiff_t i = upstroke->middle, earliest = upstroke->peak - (ptrdiff_t)count;
    double here = zedc_periodic_mean(x, count, i, upstroke->noise_reach);
    ptrdiff_t direction = here < level ? 1 : -1;
    for (; direction > 0 ? i < upstroke->peak : i > earliest; i += direction) {
        double next = zedc_periodic_mean(x, count, i + direction, upstroke->noise_reach);
        if ((next < level) != (here < level))
            return i + direction * (level - here) / (next - here);
        here = next;
    }
    return (double)i;
}

static zedc_tangent steepest_between(const double *x, size_t count, double from, double to, size_t reach) {
    ptrdiff_t best = (ptrdiff_t)floor(from);
    double slope = -INFINITY;
    /* Coarse steps first, so that the work does not grow with the square of the sampling rate. */
    for (ptrdiff_t stride = 1 + (ptrdiff_t)reach / 8, low = best, high = (ptrdiff_t)ceil(to);; stride = 1) {
        for (ptrdiff_t i = low; i <= high; i += stride) {
            double here = zedc_periodic_slope(x, count, i, reach);
            best = here > slope ? i : best;
            slope = fmax(slope, here);
        }
        if (stride == 1)
            break;
        low = best - stride;
        high = best + stride;
    }
    double before = zedc_periodic_slope(x, count, best - 1, reach),
           after = zedc_periodic_slope(x, count, best + 1, reach);
    if (before > slope || after > slope)
        return (zedc_tangent){(double)best, slope};
    return (zedc_tangent){best + zedc_vertex_offset(before, slope, after),
                          zedc_vertex_height(before, slope, after)};
}

zedc_tangent zedc_steepest_tangent(const double *x, size_t count, const zedc_upstroke *upstroke, size_t reach) {
    return steepest_between(x, count, upstroke->foot, (double)upstroke->peak, reach);
}

double zedc_end_of_ejection(const double *flow, size_t count, const zedc_upstroke *upstroke) {
    double level = upstroke->base + 0.05 * (upstroke->top - upstroke->base), latest = upstroke->foot + 0.75 * count,
           here = upstroke->top;
    for (ptrdiff_t i = upstroke->peak; i < latest; i++) {
        double next = zedc_periodic_mean(flow, count, i + 1, upstroke->noise_reach);
        if (next < level)
            return i + (here - level) / (here - next);
        here = next;
    }
    return latest;
}

static void measure_rise(const double *x, size_t count, zedc_upstroke *upstroke, ptrdiff_t from, double span) {
    ptrdiff_t lowest = extreme(x, count, from, from - (ptrdiff_t)ceil(span), upstroke->noise_reach, -1);
    upstroke->base = zedc_periodic_mean(x, count, lowest, upstroke->noise_reach);
    double rise = zedc_upstroke_crossing(x, count, upstroke, 0.8) - zedc_upstroke_crossing(x, count, upstroke, 0.2);
    upstroke->rise = zedc_clamp(rise / 0.6, 1, 0.5 * count);
}

bool zedc_find_upstroke(const double *x, size_t count, zedc_upstroke *upstroke) {
    ptrdiff_t width = (ptrdiff_t)zedc_round_within(count / 10.0, 1, count), middle = largest_step(x, count, width);
    double noise = zedc_white_noise_sd(x, count);
    double pulse = zedc_periodic_mean(x, count, middle + width / 2 + 1, (size_t)width / 4) -
                   zedc_periodic_mean(x, count, middle - width / 2 - 1, (size_t)width / 4);
    *upstroke = (zedc_upstroke){.middle = middle};
    if (!(pulse > 0))
        return false;
    upstroke->noise_reach = (size_t)fmin(zedc_square(noise / (LEVEL_NOISE * pulse)) / 2, width / 8.0);
    upstroke->peak = extreme(x, count, middle, middle + 3 * width, upstroke->noise_reach, 1);
    upstroke->top = zedc_periodic_mean(x, count, upstroke->peak, upstroke->noise_reach);
    /* The second pass looks back only as far as the upstroke is long, and so stays clear of the last backflow. */
    measure_rise(x, count, upstroke, middle, 2.0 * width);
    measure_rise(x, count, upstroke, (ptrdiff_t)floor(zedc_upstroke_crossing(x, count, upstroke, 0.2)),
                 upstroke->rise);
    pulse = upstroke->top - upstroke->base;
    if (!(pulse > 0))
        return false;

    size_t reach = zedc_round_within(fmin(0.15 * upstroke->rise, 0.015 * count), 1, count);
    while (noise * zedc_slope_noise_gain(reach) > SLOPE_NOISE * pulse / upstroke->rise &&
           reach < 0.6 * upstroke->rise) {
        reach += 1 + reach / 16;
        upstroke->noisy = true;
    }
    double low = zedc_upstroke_crossing(x, count, upstroke, 0.1),
           half = zedc_upstroke_crossing(x, count, upstroke, 0.5);
    /* A reflected wave can make a second, steeper rise. It must not place the foot. */
    zedc_tangent early = steepest_between(x, count, low, half, reach);
    if (!(early.slope > 0))
        return false;
    double height = upstroke->noise_reach == 0
                        ? zedc_periodic_at(x, count, early.place)
                        : zedc_periodic_mean(x, count, lround(early.place), upstroke->noise_reach) +
                              early.slope * (early.place - round(early.place));
    upstroke->foot = zedc_clamp(early.place - (height - upstroke->base) / early.slope, low - upstroke->rise, half);
    upstroke->slope_reach = reach;
    return true;
}

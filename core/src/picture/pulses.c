#include "picture/pulses.h"
#include "signal/statistics.h"

/* Averaged over this long, an ejection keeps most of its height, and a wave of mitral inflow about half. */
static const double SYSTOLE_S = 0.22, SYSTOLE_OF_PERIOD = 0.35;
/* Of the strong pulses: what is weaker is inflow, a diastolic wave or an ectopic beat. */
static const double WEAKEST_PULSE = 0.6;
/* Of the period: of two pulses closer than this, only the stronger is a beat. */
static const double CLOSEST_BEATS = 0.6;
/* Of the period: across a longer interval, a beat was missed. */
static const double LONGEST_INTERVAL = 1.5;
/* A flank is timed at these even shares of its height. Below them, the wall filter and clicks hide it. */
static const double FLANK_LOW = 0.25, FLANK_HIGH = 0.5, FLANK_TOP = 0.75;
/* Of a pulse's height: where its flank has turned and risen by this, another wave has begun. */
static const double NEXT_WAVE = 0.15;

static double correlation_at(const double *x, size_t count, size_t lag) {
    zedc_regression line = {0};
    for (size_t i = lag; i < count; i++)
        if (!isnan(x[i] + x[i - lag]))
            zedc_regression_add(&line, x[i - lag], x[i]);
    return zedc_regression_r(&line);
}

double zedc_repeat_lag(zedc_pool *scratch, const double *x, size_t count, size_t shortest) {
    /* Multiples of the period correlate as well as it does, so the first that comes near the best is taken. */
    static const double REPEATS = 0.5, NEAR_BEST = 0.8;
    size_t lags = 2 * count / 3;
    double *r = zedc_doubles(scratch, lags + 1);
    if (!r)
        return NAN;
    bool parted = false;
    for (size_t lag = 1; lag < lags; lag++) {
        double here = correlation_at(x, count, lag);
        parted |= here < 0;
        r[lag] = parted && lag >= shortest && here > 0 ? here : 0;
    }
    double enough = fmax(REPEATS, NEAR_BEST * r[zedc_argmax(r, lags + 1)]);
    for (size_t lag = 1; lag + 1 < lags; lag++)
        if (r[lag] >= enough)
            return lag + zedc_argmax(r + lag, zedc_min_size(lag / 4 + 1, lags - lag));
    return NAN;
}

typedef struct {
    size_t last;
    double half, foot;
    bool whole;
} flank;

/* The lowest quarter of a flank takes t1 = t2 sqrt(t2 / t3), from the times of the next two: it goes on bending as
 * they do, but half as much, since flanks straighten toward the foot. The bounds keep speckle from bending it. */
static double foot_of(double low, double half, double high) {
    double ratio = (low - half) / (half - high);
    return low + (low - half) * zedc_clamp(sqrt(fabs(ratio)), 2.0 / 3, 1.2);
}

/* Walks down from the top, by `step`, and no further than `limit`. */
static flank follow_flank(const double *height, size_t top, size_t limit, int step, double floor) {
    double size = height[top] - floor, lowest = 1, high = top;
    flank found = {top, top, top, false};

    for (size_t i = top; i != limit && !isnan(height[i + step]); i += step) {
        double here = (height[i] - floor) / size, next = (height[i + step] - floor) / size;
        if (here >= FLANK_TOP && next < FLANK_TOP)
            high = i + step * (here - FLANK_TOP) / (here - next);
        if (here >= FLANK_HIGH && next < FLANK_HIGH)
            found.half = i + step * (here - FLANK_HIGH) / (here - next);
        if (next < FLANK_LOW) {
            double low = i + step * (here - FLANK_LOW) / (here - next);
            return (flank){i, found.half, foot_of(low, found.half, high), true};
        }
        if (next < lowest) {
            lowest = next;
            found.last = i + step;
        }
        if (lowest < FLANK_HIGH && next > lowest + NEXT_WAVE) {
            found.foot = found.last + (found.last - found.half) * fmin(lowest / (FLANK_HIGH - lowest), 1);
            found.whole = true;
            return found;
        }
    }
    found.foot = found.last;
    return found;
}

static zedc_traced_pulse pulse_at(const zedc_curve *curve, size_t top, size_t from, size_t to, double floor) {
    const double *height = curve->height;
    if (!(height[top] > floor))
        return (zedc_traced_pulse){top, top, top, top, top, floor, floor};
    flank up = follow_flank(height, top, from, -1, floor), down = follow_flank(height, top, to, 1, floor);
    zedc_traced_pulse pulse = {up.foot, down.foot, up.last, down.last, up.half, floor, height[top]};
    for (size_t i = up.last; i <= down.last; i++)
        pulse.area += height[i] - floor;
    pulse.rises = up.whole && up.foot >= 0 && up.last > from + 1;
    pulse.whole = pulse.rises && down.whole && down.foot <= curve->count - 1.0;
    return pulse;
}

zedc_traced_pulse zedc_pulse_within(const zedc_curve *curve, size_t from, size_t to, double floor) {
    return pulse_at(curve, from + zedc_argmax(curve->height + from, to - from + 1), from, to, floor);
}

static size_t back_by(size_t at, size_t reach) {
    return at > reach ? at - reach : 0;
}

/* The first of the highest values within `reach` of `at`. */
static size_t highest_near(const double *x, size_t count, size_t at, size_t reach) {
    size_t from = back_by(at, reach);
    return from + zedc_argmax(x + from, zedc_min_size(at + reach + 1, count) - from);
}

static bool seen_between(const zedc_curve *curve, const zedc_traced_pulse *pulse) {
    return pulse->rises && pulse[1].rises && pulse->rise < pulse[1].rise &&
           !isnan(zedc_mean(curve->height + pulse->first, pulse[1].first - pulse->first + 1));
}

bool zedc_has_next_beat(const zedc_curve *curve, const zedc_traced_pulses *pulses, size_t index) {
    const zedc_traced_pulse *pulse = pulses->items + index;
    return index + 1 < pulses->count && seen_between(curve, pulse) &&
           !(pulse[1].rise - pulse->rise > LONGEST_INTERVAL * pulses->period);
}

/* The mean of the intervals that lie near their median. */
static double mean_period(const zedc_curve *curve, const zedc_traced_pulses *pulses, double *intervals) {
    size_t count = 0;
    for (size_t i = 0; i + 1 < pulses->count; i++)
        if (seen_between(curve, pulses->items + i))
            intervals[count++] = pulses->items[i + 1].rise - pulses->items[i].rise;
    /* Of two intervals the shorter counts, since a missed beat only lengthens one. */
    double usual = zedc_quantile(intervals, count, count == 2 ? 0 : 0.5);
    zedc_tally near = {0};
    for (size_t i = 0; i < count; i++)
        if (intervals[i] <= LONGEST_INTERVAL * usual && intervals[i] >= CLOSEST_BEATS * usual)
            zedc_tally_add(&near, intervals[i]);
    return near.count > 0 ? near.mean : NAN;
}

zedc_status zedc_find_traced_pulses(zedc_pool *scratch, const zedc_curve *curve, const zedc_scale *scale,
                                    bool from_zero, zedc_traced_pulses *pulses) {
    size_t count = curve->count;
    const double *height = curve->height;
    double *strength = zedc_doubles(scratch, count), *tops = zedc_doubles(scratch, count);
    *pulses = (zedc_traced_pulses){zedc_take(scratch, count, sizeof *pulses->items), 0, NAN};
    if (!strength || !tops || !pulses->items)
        return ZEDC_OUT_OF_MEMORY;
    double lag = zedc_repeat_lag(scratch, height, count, zedc_columns_in(scale, ZEDC_SHORTEST_PERIOD_S));
    size_t systole = zedc_round_within(fmin(SYSTOLE_S / scale->seconds, SYSTOLE_OF_PERIOD * lag), 2, count + 2);
    /* A lag of two beats would hide every other one, so it counts only up to what a slow heart needs. */
    size_t apart = zedc_round_within(CLOSEST_BEATS * lag, zedc_min_size(3 * systole / 2, count), count + 2);
    apart = zedc_min_size(apart, 3 * systole);
    zedc_running_mean(height, count, systole / 2, strength);
    /* Over a diastolic flow, the envelope's roughness is large beside the pulse, and would hide its flanks. */
    zedc_curve even = *curve;
    even.height = zedc_doubles(scratch, count);
    if (!even.height)
        return ZEDC_OUT_OF_MEMORY;
    zedc_running_mean(height, count, from_zero || scale->kind == ZEDC_PICTURE_CURVE ? 0 : systole / 10,
                      even.height);
    height = even.height;
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(strength[i]) && highest_near(strength, count, i, apart) == i)
            tops[found++] = strength[i];
    double low = fmax(zedc_seen_quantile(scratch, strength, count, 0.1), 0);
    double enough = low + WEAKEST_PULSE * (zedc_quantile(tops, found, 0.75) - low);
    for (size_t i = 0; i < count; i++) {
        if (!(strength[i] > enough) || highest_near(strength, count, i, apart) != i)
            continue;
        size_t top = highest_near(height, count, i, systole / 2), before = back_by(top, 3 * systole / 2);
        double floor = from_zero ? 0 : height[before + zedc_argmin(height + before, top - before + 1)];
        floor = scale->kind == ZEDC_PICTURE_DOPPLER ? fmax(floor, 0) : floor;
        zedc_traced_pulse pulse = pulse_at(&even, top, 0, count - 1, floor);
        if (pulse.area > 0 && (pulses->count == 0 || pulse.first > pulses->items[pulses->count - 1].first))
            pulses->items[pulses->count++] = pulse;
    }
    pulses->period = mean_period(curve, pulses, tops);
    return ZEDC_OK;
}

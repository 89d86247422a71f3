#include "recording/tracing.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define FEWEST_POINTS 5
#define STEPS_SAMPLED 1024
/* A gap is this many usual steps, and this share of the piece before it: a straight slope takes few clicks too. */
#define GAP_STEPS 6
#define GAP_SHARE 0.5
/* Shares of the peak. */
#define BASELINE 0.1   /* a piece that stays below it is no ejection */
#define WELL_ABOVE 0.3 /* for fullness */
/* A half sine has a fullness of 0.81 and a triangle 0.7. A whole beat has 0.25 to 0.4, and even a sine only 0.63.
 * A carotid's flow stays high at both ends. */
static const struct {
    double least_fullness, lower_end, higher_end;
} possible = {0.42, 0.25, 0.6}, plain = {0.65, 0.15, 0.35};
#define LEAST_SHAPELY 0.7 /* share of the pieces */
#define CUT_SHORT 0.7     /* of the typical span: the edge of the picture cut that ejection */
/* Shares of the span, for an end that is off the baseline. Its slope is taken over the first, and followed for at
 * most the second. One that leads away, as in backflow, returns within the third. */
#define SLOPE_REACH 0.03
#define LONGEST_CLOSING 0.15
#define USUAL_CLOSING 0.06
/* Shares of the period. Zeros reach from before an ejection to beyond the next foot, which makes its beat whole. */
#define ZERO_BEFORE 0.3
#define ZERO_UNTIL 1.15
#define RISE_AT 0.2

static zedc_points slice(const zedc_points *points, size_t first, size_t end) {
    return (zedc_points){points->time_s + first, points->values + first, end - first};
}

static double usual_step(const zedc_points *points) {
    double steps[STEPS_SAMPLED];
    size_t count = zedc_min_size(points->count - 1, STEPS_SAMPLED);
    for (size_t i = 0; i < count; i++)
        steps[i] = points->time_s[i + 1] - points->time_s[i];
    return zedc_median(steps, count);
}

static size_t end_of_piece(const zedc_points *points, size_t first, double step_s) {
    const double *t = points->time_s;
    size_t end = first + 1;
    while (end < points->count &&
           t[end] - t[end - 1] <= fmax(GAP_STEPS * step_s, GAP_SHARE * (t[end - 1] - t[first])))
        end++;
    return end;
}

/* When the curve, going `way` from its peak, first falls to `share` of it; or else ends. */
static double crossing(const zedc_points *curve, size_t peak, ptrdiff_t way, double share) {
    const double *t = curve->time_s, *x = curve->values, level = share * x[peak];
    ptrdiff_t i = (ptrdiff_t)peak;
    for (ptrdiff_t next = i + way; next >= 0 && next < (ptrdiff_t)curve->count; i = next, next += way)
        if (x[next] < level)
            return t[i] + (t[next] - t[i]) * (x[i] - level) / (x[i] - x[next]);
    return t[i];
}

/* How long after (or before) the point `end` the curve reaches zero. `inward` leads to the other end. */
static double closing_time(const zedc_points *curve, size_t end, ptrdiff_t inward, double span_s) {
    const double *t = curve->time_s + end, *x = curve->values + end;
    ptrdiff_t inner = inward;
    while (fabs(t[inner] - t[0]) < SLOPE_REACH * span_s)
        inner += inward;
    double time = fabs(t[inner] - t[0]) * x[0] / (x[inner] - x[0]);
    return time > 0 ? zedc_clamp(time, 1e-3 * span_s, LONGEST_CLOSING * span_s) : USUAL_CLOSING * span_s;
}

static zedc_status shape_ejection(zedc_pool *pool, const zedc_points *piece, double sign, zedc_ejection *ejection) {
    size_t count = piece->count;
    double *t = zedc_doubles(pool, count + 2), *x = zedc_doubles(pool, count + 2);
    if (!t || !x)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < count; i++) {
        t[i + 1] = piece->time_s[i];
        x[i + 1] = sign * piece->values[i];
    }
    const zedc_points closed = {t, x, count + 2}, traced = slice(&closed, 1, count + 1);
    size_t peak = zedc_argmax(traced.values, count);
    double span_s = t[count] - t[1], top = traced.values[peak];
    t[0] = t[1] - closing_time(&traced, 0, 1, span_s);
    t[count + 1] = t[count] + closing_time(&traced, count - 1, -1, span_s);
    /* An end on the baseline needs no closing, which would only round its corner. */
    *ejection = (zedc_ejection){
        slice(&closed, x[1] == 0, count + 2 - (x[count] == 0)),
        .rise_s = crossing(&closed, peak + 1, -1, 0.5),
        .span_s = span_s,
        .fullness = (crossing(&traced, peak, 1, WELL_ABOVE) - crossing(&traced, peak, -1, WELL_ABOVE)) / span_s,
        .lower_end = fmin(x[1], x[count]) / top,
        .higher_end = fmax(x[1], x[count]) / top};
    return ZEDC_OK;
}

static bool may_be_ejection(const zedc_ejection *ejection) {
    return ejection->fullness >= possible.least_fullness && ejection->lower_end <= possible.lower_end &&
           ejection->higher_end <= possible.higher_end;
}

bool zedc_is_plainly_ejection(const zedc_ejection *ejection) {
    return ejection->fullness >= plain.least_fullness && ejection->lower_end <= plain.lower_end &&
           ejection->higher_end <= plain.higher_end;
}

const zedc_ejection *zedc_typical_ejection(const zedc_tracing *tracing) {
    double spans[STEPS_SAMPLED];
    size_t count = zedc_min_size(tracing->count, STEPS_SAMPLED);
    for (size_t i = 0; i < count; i++)
        spans[i] = tracing->items[i].span_s;
    double median = zedc_median(spans, count);
    const zedc_ejection *nearest = tracing->items;
    for (const zedc_ejection *other = nearest; other < tracing->items + count; other++)
        nearest = fabs(other->span_s - median) < fabs(nearest->span_s - median) ? other : nearest;
    return nearest;
}

static double highest(const zedc_points *points, double sign) {
    return sign * points->values[(sign > 0 ? zedc_argmax : zedc_argmin)(points->values, points->count)];
}

static void drop_cut_ends(zedc_tracing *tracing) {
    double least_s = CUT_SHORT * zedc_typical_ejection(tracing)->span_s;
    tracing->count -= tracing->items[tracing->count - 1].span_s < least_s;
    if (tracing->items[0].span_s < least_s) {
        tracing->items++;
        tracing->count--;
    }
}

zedc_status zedc_split_tracing(const zedc_job *job, const zedc_points *points, bool whatever_shape,
                               zedc_tracing *tracing) {
    *tracing = (zedc_tracing){0};
    if (points->count < FEWEST_POINTS)
        return ZEDC_OK;
    double step_s = usual_step(points), sign = zedc_mean(points->values, points->count) < 0 ? -1 : 1,
           baseline = BASELINE * highest(points, sign);
    size_t pieces = 0, count = 0, odd_inside = 0, odd_at_ends = 0;
    for (size_t first = 0; first < points->count; first = end_of_piece(points, first, step_s))
        pieces++;
    zedc_ejection *items = zedc_take(job->keep, pieces, sizeof *items);
    if (!items)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t first = 0, end = 0; first < points->count; first = end) {
        end = end_of_piece(points, first, step_s);
        zedc_points piece = slice(points, first, end);
        if (!(highest(&piece, sign) > baseline))
            continue;
        if (piece.count >= FEWEST_POINTS)
            ZEDC_TRY(shape_ejection(job->keep, &piece, sign, &items[count]));
        if (piece.count >= FEWEST_POINTS && (whatever_shape || may_be_ejection(&items[count])))
            count++;
        else
            ++*(first == 0 || end == points->count ? &odd_at_ends : &odd_inside);
    }
    /* The edges of a picture cut ejections, which says nothing against the others. */
    size_t odd = odd_inside + (count > 1 ? 0 : odd_at_ends);
    if (count == 0 || (!whatever_shape && count < LEAST_SHAPELY * (count + odd)))
        return ZEDC_OK;
    *tracing = (zedc_tracing){items, count, step_s, sign < 0};
    drop_cut_ends(tracing);
    return ZEDC_OK;
}

/* Adds `weight` times the ejection to those of `count` samples, from `start_s` on, that fall within it. */
static void add_ejection(const zedc_points *curve, double weight, double start_s, double rate_hz, double *out,
                         size_t count) {
    const double *t = curve->time_s;
    size_t sample = zedc_round_within(ceil((t[0] - start_s) * rate_hz), 0, count);
    for (size_t i = 0; sample < count && start_s + sample / rate_hz <= t[curve->count - 1]; sample++) {
        double at = start_s + sample / rate_hz;
        while (t[i + 1] < at)
            i++;
        out[sample] += weight * zedc_monotone_at(t, curve->values, curve->count, i, at);
    }
}

double *zedc_fill_diastoles(zedc_pool *pool, const zedc_tracing *tracing, const zedc_recording *recording,
                            double period_s) {
    size_t count = recording->count, done = 0;
    double *flow = zedc_doubles(pool, count), start_s = recording->start_s, rate_hz = recording->rate_hz;
    if (!flow)
        return NULL;
    /* A recording of one period has no other beat that could have been passed over. */
    double before_s = count / rate_hz < ZERO_UNTIL * period_s ? period_s : ZERO_BEFORE * period_s;
    for (const zedc_ejection *ejection = tracing->items; ejection < tracing->items + tracing->count; ejection++) {
        double foot_s = ejection->points.time_s[0] - start_s;
        for (size_t from = zedc_round_within((foot_s - before_s) * rate_hz, 0, count); done < from; done++)
            flow[done] = NAN;
        done = zedc_round_within((foot_s + ZERO_UNTIL * period_s) * rate_hz, done, count);
        add_ejection(&ejection->points, 1, start_s, rate_hz, flow, count);
    }
    for (; done < count; done++)
        flow[done] = NAN;
    return flow;
}

double *zedc_mean_ejection(zedc_pool *pool, const zedc_tracing *tracing, size_t count, double period_s) {
    double *flow = zedc_doubles(pool, count);
    for (size_t i = 0; flow && i < tracing->count; i++)
        for (int turn = -1; turn <= 1; turn++)
            add_ejection(&tracing->items[i].points, 1.0 / tracing->count,
                         tracing->items[i].rise_s + (turn - RISE_AT) * period_s, count / period_s, flow, count);
    return flow;
}

double zedc_ejection_interval(const zedc_tracing *tracing, double period_s) {
    double shortest_s = INFINITY, beats = 0;
    for (size_t i = 1; i < tracing->count; i++)
        shortest_s = fmin(shortest_s, tracing->items[i].rise_s - tracing->items[i - 1].rise_s);
    double beat_s = shortest_s / fmax(1, floor(shortest_s / period_s + 0.25));
    for (size_t i = 1; i < tracing->count; i++)
        beats += round((tracing->items[i].rise_s - tracing->items[i - 1].rise_s) / beat_s);
    return beats > 0 ? (tracing->items[tracing->count - 1].rise_s - tracing->items[0].rise_s) / beats : NAN;
}

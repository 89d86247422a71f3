/* From the outlines on both sides of a Doppler baseline to one curve of flow. */
#include "picture/outline.h"
#include "signal/statistics.h"

/* Of 255, and in spreads of the background: a spectrum that stands out by less cannot be told from noise. */
static const double LEAST_CONTRAST = 15, LEAST_CONTRAST_TO_NOISE = 8;
/* Times are assumed for a heart this slow or slower, and shrink with the period of a faster one. */
static const double HUMAN_PERIOD_S = 0.4;
/* A side is forward beyond doubt if its pulses are this much larger. In doubt it is the lower, as from the apex. */
static const double CLEARLY_LARGER = 1.25;
/* Of the peak: a flow that never falls below this goes on through diastole. */
static const double DIASTOLIC_FLOW = 0.18;
/* A limb's backflow follows systole at once, and is weak. Mitral inflow waits this long, and a leak is fast. */
static const double RELAXATION_S = 0.07, WEAKEST_BACKFLOW = 0.08, STRONGEST_BACKFLOW = 0.6;

typedef struct {
    zedc_outline outline;
    zedc_traced_pulses pulses;
    double size; /* the area of its usual pulse */
} side_found;

static zedc_status refuse_blank(const zedc_job *job) {
    return ZEDC_REFUSE(job->error, "no_curve", NULL,
                       "No spectrum stands out beside the marked baseline. Check that mark, or use a picture with "
                       "more gain and less noise.");
}

static double pace_of(zedc_pool *scratch, const zedc_view *view, const zedc_half_spectrum *half) {
    double *sums = zedc_doubles(scratch, half->columns);
    for (int row = 0; sums && row < half->rows && row < zedc_sampled_rows(view); row++)
        for (int x = 0; x < half->columns; x++)
            sums[x] += (double)row * half->bright[row * half->columns + x];
    size_t shortest = zedc_columns_in(&view->scale, ZEDC_SHORTEST_PERIOD_S);
    double lag = sums ? zedc_repeat_lag(scratch, sums, half->columns, shortest) : NAN;
    return fmin(lag * view->scale.seconds / HUMAN_PERIOD_S, 1);
}

static zedc_status search_side(zedc_pool *scratch, const zedc_view *view, const zedc_half_spectrum *half,
                               double pace, zedc_spectrum_levels levels, side_found *side) {
    ZEDC_TRY(zedc_outline_half(scratch, view, half, pace, levels, &side->outline));
    ZEDC_TRY(zedc_find_traced_pulses(scratch, &side->outline.curve, &view->scale, false, &side->pulses));
    double *areas = zedc_doubles(scratch, side->pulses.count + 1);
    if (!areas)
        return ZEDC_OUT_OF_MEMORY;
    size_t count = 0;
    for (const zedc_traced_pulse *pulse = side->pulses.items; pulse < side->pulses.items + side->pulses.count;
         pulse++)
        if (pulse->whole && (pulse->end - pulse->start) * view->scale.seconds < ZEDC_LONGEST_EJECTION_S)
            areas[count++] = pulse->area + pulse->floor * (pulse->last - pulse->first + 1.0);
    /* What does not repeat may be a label or an image. */
    side->size = count == 0 ? 0 : zedc_median(areas, count) / (side->pulses.count == 1 ? 4 : 1);
    return ZEDC_OK;
}

/* A sweep bar is one even shade from the baseline to beyond the peaks, and not the background's. */
static void hide_sweep_bar(const zedc_view *view, const zedc_spectrum_picture *spectrum,
                           zedc_spectrum_levels levels, zedc_curve *curve, double top) {
    double baseline = view->scale.marks.baseline_y, contrast = levels.signal - levels.background;
    int inner = zedc_pixel_within(baseline + curve->direction * 0.1 * top, view->y0, view->y1);
    int outer = zedc_pixel_within(baseline + curve->direction * 1.1 * top, view->y0, view->y1);
    for (size_t i = 0; i < curve->count; i++) {
        zedc_tally shades = {0};
        for (int y = inner; y != outer; y += outer > inner ? 1 : -1) {
            double luma = zedc_color_at(view, view->x0 + (int)i, y).luma;
            zedc_tally_add(&shades, spectrum->inverted ? 255 - luma : luma);
        }
        double apart = shades.mean - levels.background, spread = zedc_tally_sd(&shades);
        bool drawn = apart > 0.25 * contrast && spread < 0.05 * apart;
        bool erased = -apart > LEAST_CONTRAST && spread < 0.2 * -apart;
        if (drawn || erased || spectrum->unseen[i])
            for (size_t k = i - (i > 0); k <= i + 1 && k < curve->count; k++)
                curve->height[k] = NAN;
    }
}

static double usual_peak(zedc_pool *scratch, const zedc_traced_pulses *pulses) {
    double *peaks = zedc_doubles(scratch, pulses->count + 1);
    for (size_t i = 0; peaks && i < pulses->count; i++)
        peaks[i] = pulses->items[i].peak;
    return peaks ? zedc_median(peaks, pulses->count) : NAN;
}

static bool is_peripheral(zedc_pool *scratch, const zedc_view *view, const side_found *forward,
                          const zedc_curve *backward, double peak) {
    const zedc_curve *curve = &forward->outline.curve;
    if (zedc_seen_quantile(scratch, curve->height, curve->count, 0.1) > DIASTOLIC_FLOW * peak)
        return true;
    /* What hangs below the baseline and stops is an outflow, whatever follows it. */
    if (curve->direction > 0)
        return false;
    size_t wait = zedc_columns_in(&view->scale, RELAXATION_S) + 1, followed = 0;
    for (size_t i = 0; i < forward->pulses.count; i++) {
        size_t end = zedc_round_within(forward->pulses.items[i].end, 0, curve->count);
        if (end + 3 * wait > curve->count)
            continue;
        const double *back = backward->height + end;
        followed += zedc_mean(back, wait) > WEAKEST_BACKFLOW * peak &&
                    back[zedc_argmax(back, 3 * wait)] < STRONGEST_BACKFLOW * peak;
    }
    return 2 * followed > forward->pulses.count;
}

/* Zero between the ejections, whose flanks go on straight through the wall filter's gap. */
static void keep_ejections(zedc_curve *curve, const zedc_traced_pulses *pulses) {
    double *height = curve->height;
    for (size_t i = 0, next = 0; i < curve->count; i++) {
        while (next < pulses->count && i > pulses->items[next].last && i >= pulses->items[next].end)
            next++;
        const zedc_traced_pulse *pulse = pulses->items + next;
        if (isnan(height[i]))
            continue;
        if (next == pulses->count || (i < pulse->first && i <= pulse->start))
            height[i] = 0;
        else if (i < pulse->first)
            height[i] = height[pulse->first] * (i - pulse->start) / (pulse->first - pulse->start);
        else if (i > pulse->last)
            height[i] = height[pulse->last] * (pulse->end - i) / (pulse->end - pulse->last);
    }
}

static void narrow_rows(zedc_view *view, const zedc_curve *curve) {
    const double *height = curve->height;
    double top = height[zedc_argmax(height, curve->count)], baseline = view->scale.marks.baseline_y;
    double outer = baseline + curve->direction * 1.25 * top;
    double inner = baseline + curve->direction * (fmin(height[zedc_argmin(height, curve->count)], 0) - 0.25 * top);
    view->y0 = zedc_pixel_within(fmin(inner, outer), 0, view->height);
    view->y1 = zedc_pixel_within(fmax(inner, outer), 0, view->height) + 1;
}

/* The marked level's side is certain to lie within the spectrum, so the background is judged there. */
static zedc_status judge_levels(const zedc_job *job, const zedc_view *view, const zedc_half_spectrum *marked,
                                const zedc_half_spectrum *other, double pace, zedc_spectrum_levels *levels) {
    zedc_spectrum_levels opposite;
    ZEDC_TRY(zedc_judge_levels(job->scratch, view, marked, pace, levels));
    ZEDC_TRY(zedc_judge_levels(job->scratch, view, other, pace, &opposite));
    if (marked->rows < zedc_sampled_rows(view) / 2 && other->rows > marked->rows)
        *levels = opposite;
    double least = fmax(LEAST_CONTRAST, LEAST_CONTRAST_TO_NOISE * levels->noise);
    if (levels->signal - levels->background < least)
        levels->signal = opposite.signal;
    return levels->signal - levels->background < least ? refuse_blank(job) : ZEDC_OK;
}

static bool is_forward_below(const zedc_view *view, const side_found *sides) {
    bool marked_below = view->scale.marks.level_y > view->scale.marks.baseline_y;
    /* Only the marked level's side is certain to be all spectrum, so there a rhythm outweighs a lone shape
     * opposite. */
    if (sides[marked_below].size > 0 && !isnan(sides[marked_below].pulses.period) &&
        sides[!marked_below].pulses.count < 2)
        return marked_below;
    double above = sides[0].size, below = sides[1].size;
    if (above > 0 && above < CLEARLY_LARGER * below && below < CLEARLY_LARGER * above)
        zedc_put_picture_warning(view->warnings, "side_unsure", "caution",
                                 "The flows on both sides of the baseline are about as large, and the lower was "
                                 "taken. If that is not the ejection, choose the other side.");
    if (above == 0 && below == 0)
        return marked_below;
    return above < CLEARLY_LARGER * below;
}

zedc_status zedc_find_envelope(const zedc_job *job, zedc_view *view, zedc_picture_side side,
                               zedc_picture_extent extent, zedc_found_curve *found) {
    zedc_pool *scratch = job->scratch;
    zedc_spectrum_picture spectrum;
    ZEDC_TRY(zedc_read_spectrum(scratch, view, &spectrum));
    const zedc_half_spectrum *halves = spectrum.halves;
    bool marked_below = view->scale.marks.level_y > view->scale.marks.baseline_y;
    double pace = pace_of(scratch, view, halves + marked_below);
    zedc_spectrum_levels levels;
    ZEDC_TRY(judge_levels(job, view, halves + marked_below, halves + !marked_below, pace, &levels));
    side_found sides[2];
    for (int i = 0; i < 2; i++)
        ZEDC_TRY(search_side(scratch, view, halves + i, pace, levels, sides + i));
    bool below = side == ZEDC_PICTURE_ANY_SIDE ? is_forward_below(view, sides) : side == ZEDC_PICTURE_BELOW;
    side_found *forward = sides + below;
    if (forward->pulses.count == 0)
        return refuse_blank(job);
    /* Now that the flow is known, its own brightness sets the edge. */
    levels.signal = forward->outline.signal;
    ZEDC_TRY(search_side(scratch, view, halves + below, pace, levels, forward));
    double peak = usual_peak(scratch, &forward->pulses);
    if (!(peak > 0))
        return refuse_blank(job);
    if (forward->outline.cut_off)
        zedc_put_picture_warning(view->warnings, "cut_off", "serious",
                                 "The peaks end at a level edge, so the spectrum is aliased or cut off, and the "
                                 "velocities are too low. Record it with a wider scale or a shifted baseline.");
    const zedc_curve *backward = &sides[!below].outline.curve;
    found->curve = forward->outline.curve;
    found->ejection = extent == ZEDC_PICTURE_ANY_EXTENT ? !is_peripheral(scratch, view, forward, backward, peak)
                                                        : extent == ZEDC_PICTURE_EJECTION;
    double *height = found->curve.height;
    for (size_t i = 0; !found->ejection && i < backward->count; i++)
        if (backward->height[i] > height[i])
            height[i] -= backward->height[i];
    hide_sweep_bar(view, &spectrum, levels, &found->curve, peak);
    ZEDC_TRY(zedc_find_traced_pulses(scratch, &found->curve, &view->scale, found->ejection, &found->pulses));
    if (found->ejection)
        keep_ejections(&found->curve, &found->pulses);
    if (!view->region_given)
        narrow_rows(view, &found->curve);
    return ZEDC_OK;
}

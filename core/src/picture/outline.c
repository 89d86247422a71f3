#include "picture/outline.h"
#include "signal/statistics.h"

/* Speckle lasts about as long as the machine's window. Valve clicks last less than CLICK_S, and no flow does. */
static const double SPECKLE_S = 0.008, CLICK_S = 0.036;
/* Of the peak: what stands out from its surroundings by less is the envelope's own roughness. */
static const double SMALLEST_CLICK = 0.15;
/* From the background to the dense spectrum: the envelope, and the faint flanks that tie a hollow one together. */
static const double EDGE_LEVEL = 0.5, FAINT_LEVEL = 0.2;
/* Flow comes down to this share of its peak in every beat. Letters, ticks and an ECG stay further out. */
static const double HIGHEST_TROUGH = 0.6;
/* No wall filter is higher, in cm/s. What begins further out is flow only if it crosses most of the sweep. */
static const double HIGHEST_WALL_FILTER = 30;

/* The longest for which a peak is taken to have left the picture. */
static const double CUT_TOP_S = 0.2;

enum { DARK, FAINT, DENSE, VISITED = 4, KEPT = 8 };

/* The mean over a window that is wider than speckle and higher than two strokes. */
static zedc_status smooth(zedc_pool *scratch, const zedc_view *view, const zedc_half_spectrum *half, double pace,
                          const unsigned char *in, unsigned char *out) {
    int columns = half->columns, reach = zedc_stroke(view);
    zedc_mark mark = scratch->last;
    double *sums = zedc_doubles(scratch, columns), *means = zedc_doubles(scratch, columns);
    if (!sums || !means)
        return ZEDC_OUT_OF_MEMORY;
    for (int lead = 0, held = 0; lead < half->rows + reach; lead++) {
        int trail = lead - 2 * reach - 1;
        held += (lead < half->rows) - (trail >= 0);
        for (int x = 0; x < columns; x++)
            sums[x] +=
                (lead < half->rows ? in[lead * columns + x] : 0) - (trail >= 0 ? in[trail * columns + x] : 0);
        if (lead < reach)
            continue;
        zedc_running_mean(sums, columns, zedc_columns_in(&view->scale, pace * SPECKLE_S), means);
        for (int x = 0; x < columns; x++)
            out[(lead - reach) * columns + x] = (unsigned char)(means[x] / held + 0.5);
    }
    zedc_release(scratch, mark);
    return ZEDC_OK;
}

static double shade_quantile(const size_t *tally, double share) {
    double total = 0, below = 0;
    for (int shade = 0; shade < 256; shade++)
        total += tally[shade];
    int shade = 0;
    while (shade < 255 && (below += tally[shade]) < share * total)
        shade++;
    return shade;
}

zedc_status zedc_judge_levels(zedc_pool *scratch, const zedc_view *view, const zedc_half_spectrum *half,
                              double pace, zedc_spectrum_levels *levels) {
    zedc_half_spectrum near = *half;
    near.rows = (int)fmin(half->rows, zedc_sampled_rows(view));
    unsigned char *even = zedc_take(scratch, (size_t)near.rows * near.columns + 1, 1);
    if (!even)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(smooth(scratch, view, &near, pace, near.bright, even));
    size_t all[256] = {0}, brightest[256] = {0};
    /* Only the columns between the time marks are certain to be the spectrum's, but a few of them say too little.
     */
    double from = fmin(view->scale.marks.time_x0, view->scale.marks.time_x1) - view->x0,
           to = fmax(view->scale.marks.time_x0, view->scale.marks.time_x1) - view->x0;
    bool few = fmin(to, near.columns) - fmax(from, 0) < near.columns / 6.0;
    for (int x = 0; x < near.columns; x++) {
        int most = 0;
        for (int row = 0; row < near.rows; row++) {
            int shade = even[row * near.columns + x];
            /* The wall filter darkens the innermost rows, noise and all. */
            all[shade] += row >= near.rows / 3 && (few || (x >= from && x <= to));
            most = shade > most ? shade : most;
        }
        brightest[most]++;
    }
    /* The background fills more than a third of the rows near the baseline, and flow a fifth of the columns. */
    double background = shade_quantile(all, 0.3);
    *levels =
        (zedc_spectrum_levels){background, background - shade_quantile(all, 0.1), shade_quantile(brightest, 0.85)};
    return ZEDC_OK;
}

/* Adds one to each pixel around which most are brighter than `level`. Lines and speckle are outvoted. */
static zedc_status vote(zedc_pool *scratch, const zedc_view *view, const zedc_half_spectrum *half, double pace,
                        double level, unsigned char *classes) {
    size_t size = (size_t)half->rows * half->columns;
    zedc_mark mark = scratch->last;
    unsigned char *lit = zedc_take(scratch, size + 1, 1), *share = zedc_take(scratch, size + 1, 1);
    if (!lit || !share)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t at = 0; at < size; at++)
        lit[at] = half->bright[at] > level ? 255 : 0;
    ZEDC_TRY(smooth(scratch, view, half, pace, lit, share));
    for (size_t at = 0; at < size; at++)
        classes[at] += share[at] > 127;
    zedc_release(scratch, mark);
    return ZEDC_OK;
}

/* Gathers the patch of signal around a pixel, and keeps it if it can be flow. */
static void judge_patch(const zedc_view *view, const zedc_half_spectrum *half, int seed, unsigned char *classes,
                        int *patch) {
    int columns = half->columns, count = 1, outer = 0, left = columns, right = 0;
    patch[0] = seed;
    classes[seed] |= VISITED;
    for (int i = 0; i < count; i++) {
        int row = patch[i] / columns, x = patch[i] % columns;
        outer = row > outer ? row : outer;
        left = x < left ? x : left;
        right = x > right ? x : right;
        for (int near_row = row - (row > 0); near_row <= row + (row + 1 < half->rows); near_row++)
            for (int near_x = x - (x > 0); near_x <= x + (x + 1 < columns); near_x++) {
                int near = near_row * columns + near_x;
                if (classes[near] == DARK || classes[near] & VISITED)
                    continue;
                classes[near] |= VISITED;
                patch[count++] = near;
            }
    }
    int inner = seed / columns;
    double trough = half->first_edge + inner, top = half->first_edge + outer + 1;
    bool afloat = trough * view->scale.units > HIGHEST_WALL_FILTER;
    /* A hollow ejection whose flanks are too faint to see floats too, but an image is wider, or fills its frame. */
    bool image = right - left > fmin(ZEDC_LONGEST_EJECTION_S / view->scale.seconds, columns / 4.0) ||
                 count > 0.4 * (right - left + 1.0) * (outer - inner + 1.0);
    if (trough > HIGHEST_TROUGH * top || (afloat && image && right - left < 0.7 * columns))
        return;
    for (int i = 0; i < count; i++)
        classes[patch[i]] |= KEPT;
}

/* The least (sign 1) or greatest (sign -1) within `reach`. */
static void running_extreme(const double *x, size_t count, size_t reach, int sign, double *out) {
    for (size_t i = 0; i < count; i++) {
        size_t from = i > reach ? i - reach : 0, length = zedc_min_size(i + reach + 1, count) - from;
        out[i] = x[from + (sign > 0 ? zedc_argmin : zedc_argmax)(x + from, length)];
    }
}

/* Cuts out spikes (sign 1) or notches (sign -1) that are narrower than the window, and draws across them. Only
 * where the curve around them is above `lowest`. */
static void cut_narrow(double *height, size_t count, size_t reach, int sign, double lowest, double *work) {
    double *wide = work + count;
    running_extreme(height, count, reach, sign, work);
    running_extreme(work, count, reach, -sign, wide);
    double smallest = SMALLEST_CLICK * wide[zedc_argmax(wide, count)];
    for (size_t i = 0; i < count; i++) {
        if (!(sign * (height[i] - wide[i]) > smallest) || wide[i] < lowest)
            continue;
        height[i] = NAN;
        for (size_t k = i; k > 0 && i - k < reach && sign * (height[k - 1] - wide[k - 1]) > smallest / 4; k--)
            height[k - 1] = NAN;
        for (size_t k = i + 1; k < count && k - i <= reach && sign * (height[k] - wide[k]) > smallest / 4; k++)
            height[i = k] = NAN;
    }
    height[0] = isnan(height[0]) ? wide[0] : height[0];
    height[count - 1] = isnan(height[count - 1]) ? wide[count - 1] : height[count - 1];
    zedc_bridge_gaps(height, count, count);
}

/* A rounded peak is 0.4 times as wide at 97.5% of its height as at 85%; one that is cut off is nearly as wide. A
 * hollow one leaves the picture there, so gaps up to twice `reach` are closed first. */
static bool is_cut_off(const zedc_half_spectrum *half, const double *height, size_t reach, double top,
                       double *work) {
    double *closed = work + half->columns;
    running_extreme(height, half->columns, reach, -1, work);
    running_extreme(work, half->columns, reach, 1, closed);
    int at_top = 0, lower = 0;
    for (int x = 0; x < half->columns; x++) {
        at_top += closed[x] >= fmin(0.975 * top, top - 1);
        lower += closed[x] >= 0.85 * top;
    }
    return top > 0 && (top >= half->first_edge + half->rows - 1 || at_top > 0.7 * lower);
}

zedc_status zedc_outline_half(zedc_pool *scratch, const zedc_view *view, const zedc_half_spectrum *half,
                              double pace, zedc_spectrum_levels levels, zedc_outline *outline) {
    int columns = half->columns, size = half->rows * columns;
    double *height = zedc_doubles(scratch, columns);
    zedc_mark mark = scratch->last;
    double *work = zedc_doubles(scratch, 2 * (size_t)columns);
    unsigned char *classes = zedc_take(scratch, size + 1, 1);
    int *patch = zedc_take(scratch, size + 1, sizeof *patch);
    if (!height || !work || !classes || !patch)
        return ZEDC_OUT_OF_MEMORY;
    double contrast = levels.signal - levels.background;
    double faint = zedc_clamp(5 * levels.noise, FAINT_LEVEL * contrast, EDGE_LEVEL * contrast);
    ZEDC_TRY(vote(scratch, view, half, pace, levels.background + faint, classes));
    ZEDC_TRY(vote(scratch, view, half, pace, levels.background + EDGE_LEVEL * contrast, classes));
    size_t shades[256] = {0};
    for (int at = 0; at < size; at++) {
        if (classes[at] == FAINT || classes[at] == DENSE)
            judge_patch(view, half, at, classes, patch);
        if (classes[at] != (DENSE | VISITED | KEPT))
            continue;
        int row = at / columns;
        height[at % columns] = half->first_edge + row + 1;
        shades[half->bright[at]]++;
    }
    size_t reach = zedc_columns_in(&view->scale, pace * CLICK_S / 2);
    cut_narrow(height, columns, reach, 1, 0, work);
    /* High on a pulse, any notch is a dropout. Lower down, all but the briefest may part two waves. */
    cut_narrow(height, columns, reach + reach / 2 + 1, -1, zedc_seen_quantile(scratch, height, columns, 0.9) / 2,
               work);
    cut_narrow(height, columns, (reach + 1) / 2, -1, 0, work);
    *outline = (zedc_outline){{height, columns, view->x0 + 0.5, half->direction},
                              shade_quantile(shades, 0.7),
                              is_cut_off(half, height, zedc_columns_in(&view->scale, pace * CUT_TOP_S / 2),
                                         zedc_seen_quantile(scratch, height, columns, 0.98), work)};
    zedc_running_mean(height, columns, zedc_columns_in(&view->scale, pace * SPECKLE_S * 0.75), work);
    zedc_running_mean(work, columns, zedc_columns_in(&view->scale, pace * SPECKLE_S * 0.75), height);
    zedc_release(scratch, mark);
    return ZEDC_OK;
}

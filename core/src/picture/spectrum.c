#include "picture/spectrum.h"
#include "signal/statistics.h"

/* Of 255: less than this is not seen as a line, or as another color; JPEG shifts colors by about half as much. */
static const double VISIBLE_LINE = 25, OTHER_COLOR = 16;
enum { SHADES = 32, SHADE = 256 / SHADES };

typedef struct {
    int first, last; /* its rows; without a drawn line, last is first - 1 */
} baseline;

static double brightness(const zedc_view *view, bool inverted, int x, int y) {
    double luma = zedc_color_at(view, x, y).luma;
    return inverted ? 255 - luma : luma;
}

static int row_near_baseline(const zedc_view *view, double offset) {
    return zedc_pixel_within(view->scale.marks.baseline_y + offset, 0, view->height);
}

static void marked_columns(const zedc_view *view, int *from, int *to) {
    const zedc_picture_marks *marks = &view->scale.marks;
    *from = zedc_pixel_within(fmin(marks->time_x0, marks->time_x1), 0, view->width);
    *to = zedc_pixel_within(fmax(marks->time_x0, marks->time_x1), 0, view->width);
}

/* The background fills most of what lies between the baseline and the marked level, and the signal is far from it.
 */
static bool is_dark_on_white(const zedc_view *view) {
    int from, to, rows = zedc_sampled_rows(view), light = 0;
    int direction = view->scale.marks.level_y > view->scale.marks.baseline_y ? 1 : -1;
    marked_columns(view, &from, &to);
    for (int row = -rows / 4; row <= rows; row++)
        for (int x = from; x <= to; x++)
            light += zedc_color_at(view, x, row_near_baseline(view, direction * row)).luma > 140 ? 1 : -1;
    return light > 0;
}

/* How much brighter a pixel is than those a stroke above and below it. */
static double stands_out(const zedc_view *view, bool inverted, int x, int y) {
    int stroke = zedc_stroke(view) + 1;
    int above = zedc_pixel_within(y - stroke, 0, view->height),
        below = zedc_pixel_within(y + stroke, 0, view->height);
    return brightness(view, inverted, x, y) -
           fmax(brightness(view, inverted, x, above), brightness(view, inverted, x, below));
}

/* The same for a row, in most of the marked columns. */
static double line_contrast(const zedc_view *view, bool inverted, int y, double *work) {
    int from, to;
    marked_columns(view, &from, &to);
    for (int x = from; x <= to; x++)
        work[x - from] = stands_out(view, inverted, x, y);
    return zedc_quantile(work, to - from + 1, 0.4);
}

/* The drawn line that is nearest to the mark. */
static baseline find_baseline(const zedc_view *view, bool inverted, double *work) {
    int marked = row_near_baseline(view, 0), stroke = zedc_stroke(view);
    for (int tried = 0; tried < zedc_sampled_rows(view); tried++) {
        int y = marked + (tried % 2 ? -(tried + 1) / 2 : tried / 2);
        if (y < 0 || y >= view->height || line_contrast(view, inverted, y, work) < VISIBLE_LINE)
            continue;
        baseline line = {y, y};
        while (line.first > 0 && y - line.first < stroke &&
               line_contrast(view, inverted, line.first - 1, work) >= VISIBLE_LINE)
            line.first--;
        while (line.last + 1 < view->height && line.last - y < stroke &&
               line_contrast(view, inverted, line.last + 1, work) >= VISIBLE_LINE)
            line.last++;
        double off = fabs((line.first + line.last + 1) / 2.0 - view->scale.marks.baseline_y);
        if (off > stroke)
            zedc_put_picture_warning(view->warnings, "baseline_off", "caution",
                                     "A line that looks like the baseline is drawn %.0f pixels %s the marked one, "
                                     "which would shift every velocity by %.0f cm/s. If so, move the mark onto it.",
                                     off, y < marked ? "above" : "below", off * view->scale.units);
        if (off <= 2 * stroke)
            return line;
        break;
    }
    return (baseline){marked, marked - 1};
}

/* The sweep is as wide as its baseline. Gaps in that, longer than those of a dotted line, are the sweep's eraser.
 */
static void follow_baseline(zedc_view *view, bool inverted, baseline line, double *work, bool *unseen) {
    int from, to, y = (line.first + line.last) / 2, longest_gap = view->width / 25, stroke = zedc_stroke(view);
    marked_columns(view, &from, &to);
    double contrast = line_contrast(view, inverted, y, work);
    for (int x = from; x <= to; x++)
        work[x - from] = brightness(view, inverted, x, y);
    double drawn = zedc_median(work, to - from + 1) - 0.7 * contrast;
    int ends[2];
    for (int side = 0, step = -1; side < 2; side++, step = 1) {
        int last = (from + to) / 2, unbroken = 0;
        ends[side] = last;
        for (int x = last; x >= 0 && x < view->width && step * (x - last) <= longest_gap; x += step) {
            /* A unit is often printed at the line's end, but no letter has so long and thin a stroke. */
            unbroken = stands_out(view, inverted, x, y) < 0.3 * contrast ? 0 : unbroken + 1;
            if (brightness(view, inverted, x, y) < drawn)
                continue;
            if (unbroken > 5 * stroke || (x >= from && x <= to))
                ends[side] = x;
            for (int k = last + step; step * (x - last) > 2 * stroke && k != x; k += step)
                unseen[k] = true;
            last = x;
        }
    }
    if (!view->region_given && ends[1] - ends[0] > view->width / 4) {
        view->x0 = ends[0];
        view->x1 = ends[1] + 1;
    }
}

/* The map's color at each shade. It changes gradually from the background's, which tells it from drawn colors. */
static void learn_map(const zedc_view *view, bool inverted, zedc_color *map) {
    int rows = zedc_sampled_rows(view);
    int top = row_near_baseline(view, -rows), bottom = row_near_baseline(view, rows);
    int stride = 1 + view->width / 500;
    zedc_color tint = {0};
    bool started = false;
    for (int shade = 0; shade < SHADES; shade++) {
        zedc_color sum = {0};
        int count = 0;
        for (int y = top; y <= bottom; y += stride)
            for (int x = view->x0; x < view->x1; x += stride) {
                zedc_color color = zedc_color_at(view, x, y);
                if ((int)(inverted ? 255 - color.luma : color.luma) / SHADE != shade ||
                    (started && hypot(color.blue - tint.blue, color.red - tint.red) > OTHER_COLOR))
                    continue;
                sum = (zedc_color){0, sum.blue + color.blue, sum.red + color.red};
                count++;
            }
        if (count > 20) {
            tint = (zedc_color){0, sum.blue / count, sum.red / count};
            started = true;
        }
        map[shade] = tint;
    }
}

/* A covered pixel takes its value from the two clear ones that enclose it most closely, in its row or its column.
 */
static void fill_covered(zedc_half_spectrum *half, const bool *covered, int furthest) {
    for (int at = 0; at < half->rows * half->columns; at++) {
        if (!covered[at])
            continue;
        int narrowest = 2 * furthest + 1, value = 0;
        for (int along_row = 0; along_row < 2; along_row++) {
            int step = along_row ? 1 : half->columns, place = along_row ? at % half->columns : at / half->columns;
            int room = (along_row ? half->columns : half->rows) - 1 - place, before = 0, after = 0;
            while (before < place && before < furthest && covered[at - before * step])
                before++;
            while (after < room && after < furthest && covered[at + after * step])
                after++;
            int first = at - before * step, last = at + after * step;
            if (covered[first] || covered[last] || before + after >= narrowest)
                continue;
            narrowest = before + after;
            value = (half->bright[first] * after + half->bright[last] * before) / narrowest;
        }
        half->bright[at] = (unsigned char)value;
    }
}

static zedc_status read_half(zedc_pool *scratch, const zedc_view *view, bool inverted, const zedc_color *map,
                             int first_row, zedc_half_spectrum *half) {
    int direction = half->direction;
    first_row = direction < 0 ? (int)fmin(first_row, view->y1 - 1) : (int)fmax(first_row, view->y0);
    half->columns = view->x1 - view->x0;
    half->rows = (int)fmax(direction < 0 ? first_row - view->y0 + 1 : view->y1 - first_row, 0);
    half->first_edge = direction * (first_row + (direction < 0) - view->scale.marks.baseline_y);
    size_t size = (size_t)half->rows * half->columns + 1;
    half->bright = zedc_take(scratch, size, 1);
    zedc_mark mark = scratch->last;
    bool *covered = zedc_take(scratch, size, sizeof *covered);
    if (!half->bright || !covered)
        return ZEDC_OUT_OF_MEMORY;
    for (int row = 0, at = 0; row < half->rows; row++)
        for (int x = view->x0; x < view->x1; x++, at++) {
            zedc_color color = zedc_color_at(view, x, first_row + direction * row);
            half->bright[at] = (unsigned char)zedc_round_within(inverted ? 255 - color.luma : color.luma, 0, 255);
            zedc_color tint = map[half->bright[at] / SHADE];
            covered[at] =
                zedc_square(color.blue - tint.blue) + zedc_square(color.red - tint.red) > zedc_square(OTHER_COLOR);
        }
    fill_covered(half, covered, 6 * zedc_stroke(view));
    zedc_release(scratch, mark);
    return ZEDC_OK;
}

zedc_status zedc_read_spectrum(zedc_pool *scratch, zedc_view *view, zedc_spectrum_picture *spectrum) {
    double *work = zedc_doubles(scratch, view->width);
    bool *unseen = zedc_take(scratch, view->width, sizeof *unseen), inverted = is_dark_on_white(view);
    if (!work || !unseen)
        return ZEDC_OUT_OF_MEMORY;
    baseline line = find_baseline(view, inverted, work);
    if (line.last >= line.first)
        follow_baseline(view, inverted, line, work, unseen);
    zedc_color map[SHADES];
    learn_map(view, inverted, map);
    *spectrum = (zedc_spectrum_picture){{{.direction = -1}, {.direction = 1}}, inverted, unseen + view->x0};
    /* One more row is left out on each side, for the line's blur. */
    ZEDC_TRY(read_half(scratch, view, inverted, map, line.first - 2, spectrum->halves));
    return read_half(scratch, view, inverted, map, line.last + 2, spectrum->halves + 1);
}

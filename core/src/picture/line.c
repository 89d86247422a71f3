/* A pressure curve that is drawn as a line, among a grid, labels and other traces. */
#include "picture/view.h"
#include "signal/statistics.h"

/* Each pen is searched apart, so that lines of different colors can cross: six hues, and grey. */
enum { HUES = 6, PENS = HUES + 1, LINES_A_PEN = 3, MOST_RUNS = 24 };
/* Of 255: the least that shows as ink, and as color. */
static const double VISIBLE_INK = 30, VISIBLE_COLOR = 14;
/* A hue takes the colors within 45 degrees of it, so that every color is well inside one. */
static const double HUE_COSINE = 0.707;
/* A path earns one for each column of ink, and pays this for each pixel of height that it jumps. */
static const double JUMP_COST = 1;
/* A line that scores this share of the best could be the one that was meant. */
static const double RIVAL = 0.7;

/* Ink in one column, without a break. */
typedef struct {
    int top, bottom, before; /* `before` is the run that the best path to here comes from, or -1 */
    double centre, score;
    bool used;
} run;

typedef struct {
    const zedc_view *view;
    int columns, rows;
    unsigned char *ink; /* column by column */
    run *runs;          /* MOST_RUNS a column */
    int *run_counts;
    double *work;
} sheet;

static zedc_color paper_color(const zedc_view *view, double *work) {
    const zedc_picture_marks *marks = &view->scale.marks;
    enum { SAMPLES = 31 };
    double parts[3];
    for (int part = 0; part < 3; part++) {
        for (int i = 0; i < SAMPLES * SAMPLES; i++) {
            int across = i % SAMPLES, down = i / SAMPLES;
            double x = marks->time_x0 + (marks->time_x1 - marks->time_x0) * (across + 0.5) / SAMPLES;
            double y = marks->baseline_y + (marks->level_y - marks->baseline_y) * (down + 0.5) / SAMPLES;
            zedc_color color = zedc_color_at(view, zedc_pixel_within(x, view->x0, view->x1),
                                             zedc_pixel_within(y, view->y0, view->y1));
            work[i] = (double[]){color.luma, color.blue, color.red}[part];
        }
        parts[part] = zedc_median(work, (size_t)SAMPLES * SAMPLES);
    }
    return (zedc_color){parts[0], parts[1], parts[2]};
}

static void take_ink(const sheet *page, zedc_color paper, int pen) {
    double blue_share = cos(2 * ZEDC_PI * pen / HUES), red_share = sin(2 * ZEDC_PI * pen / HUES);
    for (int x = 0; x < page->columns; x++)
        for (int y = 0; y < page->rows; y++) {
            zedc_color color = zedc_color_at(page->view, page->view->x0 + x, page->view->y0 + y);
            double blue = color.blue - paper.blue, red = color.red - paper.red,
                   luma = fabs(color.luma - paper.luma);
            double chroma = sqrt(blue * blue + red * red);
            /* A colored grid tints a black line that crosses it, but only a little. */
            bool grey = chroma < fmax(VISIBLE_COLOR, 0.12 * luma);
            bool mine = pen == HUES ? grey : !grey && blue * blue_share + red * red_share > HUE_COSINE * chroma;
            page->ink[x * page->rows + y] = mine ? (unsigned char)fmin(luma + chroma, 255) : 0;
        }
}

/* Takes away what a row or column has along a good part of its length, as solid and dashed grid lines do. */
static void erase_rule(unsigned char *ink, int count, int step, double share, double *work) {
    int inked = 0;
    for (int i = 0; i < count; i++)
        inked += (work[i] = ink[(size_t)i * step]) > 0;
    double rule = inked > share * count ? zedc_quantile(work, count, 1 - share) : 0;
    for (int i = 0; rule > 0 && i < count; i++)
        if (ink[(size_t)i * step] < rule + VISIBLE_INK)
            ink[(size_t)i * step] = 0;
}

static void find_runs(const sheet *page) {
    for (int y = 0; y < page->rows; y++)
        erase_rule(page->ink + y, page->columns, page->rows, 0.3, page->work);
    for (int x = 0; x < page->columns; x++)
        erase_rule(page->ink + (size_t)x * page->rows, page->rows, 1, 0.6, page->work);
    for (int x = 0; x < page->columns; x++) {
        page->work[x] = 0;
        for (int y = 0; y < page->rows; y++)
            page->work[x] = fmax(page->work[x], page->ink[x * page->rows + y]);
    }
    double level = fmax(VISIBLE_INK, 0.4 * zedc_quantile(page->work, page->columns, 0.6));
    for (int x = 0; x < page->columns; x++) {
        const unsigned char *ink = page->ink + (size_t)x * page->rows;
        page->run_counts[x] = 0;
        for (int y = 0; y < page->rows && page->run_counts[x] < MOST_RUNS; y++) {
            int top = y;
            double weight = 0, moment = 0;
            for (; y < page->rows && ink[y] > level; y++) {
                weight += ink[y];
                moment += ink[y] * (y + 0.5);
            }
            if (weight > 0)
                page->runs[x * MOST_RUNS + page->run_counts[x]++] = (run){top, y, -1, moment / weight};
        }
    }
}

static void link_run(const sheet *page, int x, run *here, int longest_gap) {
    here->score = 1;
    here->before = -1;
    for (int from = x - 1; from >= 0 && from >= x - longest_gap; from--)
        for (int at = from * MOST_RUNS; at < from * MOST_RUNS + page->run_counts[from]; at++) {
            const run *other = page->runs + at;
            double jump = fmax(0, fmax(here->top - other->bottom, other->top - here->bottom));
            /* Of two paths through the same columns, the smoother wins. */
            double score = other->score + 1 - JUMP_COST * jump - 0.01 * fabs(here->centre - other->centre);
            if (!other->used && score > here->score) {
                here->score = score;
                here->before = at;
            }
        }
}

/* The best path through the runs that no earlier path has used, by dynamic programming. */
static void follow_line(const sheet *page, int longest_gap, double *height) {
    int best = -1;
    for (int x = 0; x < page->columns; x++) {
        height[x] = NAN;
        for (int at = x * MOST_RUNS; at < x * MOST_RUNS + page->run_counts[x]; at++) {
            if (page->runs[at].used)
                continue;
            link_run(page, x, page->runs + at, longest_gap);
            best = best < 0 || page->runs[at].score > page->runs[best].score ? at : best;
        }
    }
    for (int at = best; at >= 0; at = page->runs[at].before) {
        page->runs[at].used = true;
        height[at / MOST_RUNS] = page->view->scale.marks.baseline_y - page->view->y0 - page->runs[at].centre;
    }
}

/* A pressure curve is long, lies by the marked scale, and swings widely for most of each beat, as no ECG does. */
static double score_line(const sheet *page, const double *height) {
    const zedc_scale *scale = &page->view->scale;
    double level = scale->marks.baseline_y - scale->marks.level_y, within = 0;
    size_t count = 0;
    for (int x = 0; x < page->columns; x++) {
        if (isnan(height[x]))
            continue;
        page->work[count++] = height[x];
        double outside = fmax(0, fabs(height[x] / level - 0.5) - 0.5);
        if (scale->marks.baseline_value + height[x] * scale->units > 0)
            within += 1 / (1 + zedc_square(4 * outside));
    }
    double swing = zedc_quantile(page->work, count, 0.8) - zedc_quantile(page->work, count, 0.2);
    return count > (size_t)page->columns / 5 && swing > zedc_stroke(page->view) ? within * sqrt(swing) : 0;
}

/* Whether two paths run along one line, as those of neighbouring hues do. */
static bool same_line(const sheet *page, const double *first, const double *second) {
    int balance = 0;
    for (int x = 0; x < page->columns; x++)
        if (!isnan(first[x] + second[x]))
            balance += fabs(first[x] - second[x]) <= 2 * zedc_stroke(page->view) ? 1 : -1;
    return balance >= 0;
}

/* Beyond a gap, a short piece at either end is a label or a number. */
static void drop_loose_ends(double *height, size_t count) {
    size_t first = count, last = 0;
    for (size_t i = 0, unbroken = 0; i < count; i++) {
        unbroken = isnan(height[i]) ? 0 : unbroken + 1;
        if (unbroken > count / 8) {
            first = zedc_min_size(first, i + 1 - unbroken);
            last = i;
        }
    }
    for (size_t i = 0; first < count && i < count; i++)
        if (i < first || i > last)
            height[i] = NAN;
}

static void narrow_view(zedc_view *view, zedc_curve *curve) {
    for (; isnan(curve->height[0]); curve->height++, curve->count--)
        curve->first_x++;
    while (isnan(curve->height[curve->count - 1]))
        curve->count--;
    if (view->region_given)
        return;
    double range = zedc_range(curve->height, curve->count);
    double top = view->scale.marks.baseline_y - curve->height[zedc_argmax(curve->height, curve->count)];
    view->x0 = (int)curve->first_x;
    view->x1 = view->x0 + (int)curve->count;
    view->y0 = zedc_pixel_within(top - 0.25 * range, 0, view->height);
    view->y1 = zedc_pixel_within(top + 1.25 * range, 0, view->height) + 1;
}

zedc_status zedc_find_line(const zedc_job *job, zedc_view *view, zedc_found_curve *found) {
    zedc_pool *scratch = job->scratch;
    size_t columns = view->x1 - view->x0, rows = view->y1 - view->y0;
    sheet page = {view,
                  (int)columns,
                  (int)rows,
                  zedc_take(scratch, columns, rows),
                  zedc_take(scratch, columns * MOST_RUNS, sizeof(run)),
                  zedc_take(scratch, columns, sizeof(int)),
                  zedc_doubles(scratch, ZEDC_LONGEST_SIDE)};
    double scores[PENS * LINES_A_PEN], *lines = zedc_doubles(scratch, ZEDC_COUNT(scores) * columns);
    if (!page.ink || !page.runs || !page.run_counts || !page.work || !lines)
        return ZEDC_OUT_OF_MEMORY;
    zedc_color paper = paper_color(view, page.work);
    for (size_t i = 0; i < ZEDC_COUNT(scores); i++) {
        if (i % LINES_A_PEN == 0) {
            take_ink(&page, paper, (int)(i / LINES_A_PEN));
            find_runs(&page);
        }
        follow_line(&page, view->width / 20 + 2, lines + i * columns);
        scores[i] = score_line(&page, lines + i * columns);
    }
    size_t best = zedc_argmax(scores, ZEDC_COUNT(scores));
    if (!(scores[best] > 0))
        return ZEDC_REFUSE(
            job->error, "no_curve", NULL,
            "No pulsing line was found by the marked scale. Check the marks, or give the region that "
            "holds the pressure curve.");
    found->curve = (zedc_curve){lines + best * columns, columns, view->x0 + 0.5, -1};
    bool rivalled = false;
    for (size_t i = 0; i < ZEDC_COUNT(scores); i++)
        rivalled |= scores[i] > RIVAL * scores[best] && !same_line(&page, lines + i * columns, found->curve.height);
    if (rivalled)
        zedc_put_picture_warning(view->warnings, "several_curves", "caution",
                                 "More than one line could be the pressure. If the wrong one was taken, give the "
                                 "region that holds the right one, or crop the picture.");
    /* Grid lines and crossing traces hide a stroke or two. A wider gap is the sweep's eraser. */
    zedc_bridge_gaps(found->curve.height, columns, 3 * (size_t)zedc_stroke(view));
    drop_loose_ends(found->curve.height, columns);
    narrow_view(view, &found->curve);
    return zedc_find_traced_pulses(scratch, &found->curve, &view->scale, false, &found->pulses);
}

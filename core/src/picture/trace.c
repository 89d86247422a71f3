/* From a picture to a proposed curve and its beats. */
#include "picture/view.h"
#include "signal/statistics.h"

enum { SHORTEST_SIDE = 32, MOST_PIXELS = 25000000 };
/* Beats differ by less than these from the usual one, unless something cuts or covers them. */
static const double LENGTH_SPREAD = 0.2, HEIGHT_SPREAD = 0.35;

typedef struct {
    const unsigned char *rgba;
    size_t width, height;
    const zedc_picture_marks *marks;
    const zedc_picture_region *region;
    zedc_picture_kind kind;
    zedc_picture_side side;
    zedc_picture_extent extent;
} request;

static zedc_status open_view(const request *given, zedc_view *view, zedc_error *error) {
    size_t width = given->width, height = given->height;
    if (!given->rgba || (unsigned)given->side > ZEDC_PICTURE_BELOW ||
        (unsigned)given->extent > ZEDC_PICTURE_WHOLE_BEAT)
        return ZEDC_REFUSE_ARGUMENT(error, "Give the pixels, a known side and a known extent.");
    if (zedc_min_size(width, height) < SHORTEST_SIDE)
        return ZEDC_REFUSE(error, "bad_picture", NULL,
                           "A picture of %zu by %zu pixels is too small to trace. Use the original.", width,
                           height);
    if (zedc_max_size(width, height) > ZEDC_LONGEST_SIDE || width * height > MOST_PIXELS)
        return ZEDC_REFUSE(error, "bad_picture", NULL,
                           "A picture of %zu by %zu pixels is too large to trace. Crop it, or halve its size.",
                           width, height);
    *view = (zedc_view){given->rgba, (int)width, (int)height, 0, 0, (int)width, (int)height, given->region != NULL};
    ZEDC_TRY(zedc_read_marks(given->marks, given->kind, &view->scale, error));
    const zedc_picture_region *region = given->region;
    if (region) {
        view->x0 = (int)zedc_round_within(fmin(region->x0, region->x1), 0, width);
        view->x1 = (int)zedc_round_within(fmax(region->x0, region->x1), 0, width);
        view->y0 = (int)zedc_round_within(fmin(region->y0, region->y1), 0, height);
        view->y1 = (int)zedc_round_within(fmax(region->y0, region->y1), 0, height);
    }
    if (view->x1 - view->x0 < SHORTEST_SIDE / 2 || view->y1 - view->y0 < SHORTEST_SIDE / 2)
        return ZEDC_REFUSE(error, "bad_marks", NULL,
                           "The region holds too little of the picture. Draw it around the whole curve.");
    const zedc_picture_marks *marks = given->marks;
    if (fmin(marks->baseline_y, marks->level_y) < 0 || fmax(marks->baseline_y, marks->level_y) > height ||
        fmin(marks->time_x0, marks->time_x1) < 0 || fmax(marks->time_x0, marks->time_x1) > width)
        return ZEDC_REFUSE(error, "bad_marks", NULL,
                           "A mark lies outside the picture. Count pixels from its top left corner.");
    return ZEDC_OK;
}

/* The beats that are whole, and like the others. */
static zedc_status propose_beats(zedc_pool *scratch, const zedc_view *view, const zedc_found_curve *found,
                                 zedc_traced_beats *traced) {
    const zedc_traced_pulses *pulses = &found->pulses;
    size_t room = pulses->count + 1, count = 0;
    zedc_picture_beat *beats = zedc_take(scratch, room, sizeof *beats);
    double *lengths = zedc_doubles(scratch, room), *heights = zedc_doubles(scratch, room);
    if (!beats || !lengths || !heights)
        return ZEDC_OUT_OF_MEMORY;
    /* An upstroke's middle is timed better than its foot, so whole beats all start the usual time before that. */
    for (size_t i = 0; i < pulses->count; i++)
        lengths[i] = pulses->items[i].rise - pulses->items[i].start;
    double lead = zedc_median(lengths, pulses->count);
    for (size_t i = 0; i < pulses->count; i++) {
        const zedc_traced_pulse *pulse = pulses->items + i;
        if (found->ejection ? !pulse->whole : !zedc_has_next_beat(&found->curve, pulses, i))
            continue;
        zedc_picture_beat beat = found->ejection ? (zedc_picture_beat){pulse->start, pulse->end}
                                                 : (zedc_picture_beat){pulse->rise - lead, pulse[1].rise - lead};
        if (!(beat.from_x >= 0 && beat.to_x <= found->curve.count - 1.0))
            continue;
        size_t first = (size_t)beat.from_x, last = (size_t)ceil(beat.to_x);
        if (beat.to_x - beat.from_x < 4 || isnan(zedc_mean(found->curve.height + first, last - first + 1)))
            continue;
        lengths[count] = beat.to_x - beat.from_x;
        heights[count] = pulse->peak;
        beats[count++] = beat;
    }
    /* A cut only shortens, so of two the longer is the usual one. */
    double length = zedc_seen_quantile(scratch, lengths, count, count == 2 ? 1 : 0.5);
    double height = zedc_seen_quantile(scratch, heights, count, 0.5);
    *traced = (zedc_traced_beats){found->curve, beats, 0, pulses->period};
    for (size_t i = 0; i < count; i++)
        if (fabs(lengths[i] / length - 1) <= LENGTH_SPREAD && fabs(heights[i] / height - 1) <= HEIGHT_SPREAD)
            beats[traced->count++] = beats[i];
    if (traced->count == 0)
        zedc_put_picture_warning(
            view->warnings, "no_beats", "serious",
            "No whole beat like the others was found. Check the marks, or use a picture with more beats.");
    else if (2 * traced->count <= count && count > 2)
        zedc_put_picture_warning(
            view->warnings, "beats_differ", "caution",
            "Only %zu of the %zu beats are alike. Check that the curve follows the picture in those that you pick.",
            traced->count, count);
    return ZEDC_OK;
}

static zedc_status put_curve(zedc_pool *scratch, const zedc_view *view, const zedc_found_curve *found,
                             zedc_value *root) {
    const zedc_curve *curve = &found->curve;
    double *x = zedc_doubles(scratch, curve->count), *y = zedc_doubles(scratch, curve->count);
    if (!x || !y)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < curve->count; i++) {
        x[i] = curve->first_x + i;
        y[i] = view->scale.marks.baseline_y + curve->direction * curve->height[i];
    }
    zedc_put_numbers(root, "x", x, curve->count);
    if (isnan(zedc_mean(y, curve->count)))
        zedc_put_reason(root, "y", "In some columns the curve cannot be seen.");
    zedc_put_numbers(root, "y", y, curve->count);
    zedc_value *region = zedc_put_object(root, "region");
    zedc_put_number(region, "x0", view->x0);
    zedc_put_number(region, "y0", view->y0);
    zedc_put_number(region, "x1", view->x1);
    zedc_put_number(region, "y1", view->y1);
    zedc_put_text(root, "side", curve->direction < 0 ? "above" : "below");
    zedc_put_text(root, "extent", found->ejection ? "ejection" : "beat");
    return ZEDC_OK;
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const request *given = input;
    zedc_view view;
    ZEDC_TRY(open_view(given, &view, job->error));
    view.warnings = zedc_put_list(report->root, "warnings");
    zedc_found_curve found = {0};
    ZEDC_TRY(given->kind == ZEDC_PICTURE_CURVE
                 ? zedc_find_line(job, &view, &found)
                 : zedc_find_envelope(job, &view, given->side, given->extent, &found));
    zedc_traced_beats traced;
    ZEDC_TRY(propose_beats(job->scratch, &view, &found, &traced));
    zedc_put_traced_beats(&traced, &view.scale, report->root, view.warnings);
    return put_curve(job->scratch, &view, &found, report->root);
}

zedc_status zedc_trace_picture(const unsigned char *rgba, size_t width, size_t height,
                               const zedc_picture_marks *marks, const zedc_picture_region *region,
                               zedc_picture_kind kind, zedc_picture_side side, zedc_picture_extent extent,
                               zedc_report **report, zedc_error *error) {
    request given = {rgba, width, height, marks, region, kind, side, extent};
    return zedc_make_report(fill, &given, NULL, report, error);
}

/* Curves from pictures: the envelope of a pulsed-wave Doppler sweep, or a pressure curve drawn as a line.
 * docs/envelope.md gives the method and the keys of the reports.
 * Places are in pixels from the top left corner, so the first pixel's centre is (0.5, 0.5). */
#ifndef ZEDC_PICTURE_H
#define ZEDC_PICTURE_H

#include "zedc/report.h"
#include "zedc/status.h"

ZEDC_BEGIN_DECLS

/* Two heights and two places in time, with what they stand for. */
typedef struct {
    double baseline_y, baseline_value; /* the value is 0 for Doppler */
    double level_y, level_value;       /* in cm/s, of either sign; or in mmHg */
    double time_x0, time_x1, time_span_s;
    double heart_rate_bpm; /* with a time_span_s of 0, the time marks are one beat apart; otherwise unused */
} zedc_picture_marks;

typedef struct {
    double x0, y0, x1, y1;
} zedc_picture_region;

/* An ejection, or a beat from its foot to the next. */
typedef struct {
    double from_x, to_x;
} zedc_picture_beat;

typedef enum { ZEDC_PICTURE_DOPPLER, ZEDC_PICTURE_CURVE } zedc_picture_kind;
/* Of the baseline, where forward flow is. */
typedef enum { ZEDC_PICTURE_ANY_SIDE, ZEDC_PICTURE_ABOVE, ZEDC_PICTURE_BELOW } zedc_picture_side;
/* An outflow curve is zero between ejections; that of a peripheral artery goes on through the whole beat. */
typedef enum { ZEDC_PICTURE_ANY_EXTENT, ZEDC_PICTURE_EJECTION, ZEDC_PICTURE_WHOLE_BEAT } zedc_picture_extent;

/* Proposes the curve and its beats, and measures them. `rgba` holds four bytes a pixel, row by row. With a NULL
 * `region`, the curve's place is found too. ZEDC_BAD_INPUT has the code "bad_picture", "bad_marks" or "no_curve".
 */
zedc_status zedc_trace_picture(const unsigned char *rgba, size_t width, size_t height,
                               const zedc_picture_marks *marks, const zedc_picture_region *region,
                               zedc_picture_kind kind, zedc_picture_side side, zedc_picture_extent extent,
                               zedc_report **report, zedc_error *error);

/* Measures the picked beats of a curve, and gives their average as columns for an analysis. The heart rate comes
 * from the whole curve. `x` rises strictly, and `y` is NaN where the curve is unseen. */
zedc_status zedc_measure_trace(const double *x, const double *y, size_t count, const zedc_picture_marks *marks,
                               const zedc_picture_beat *beats, size_t beat_count, zedc_picture_kind kind,
                               zedc_report **report, zedc_error *error);

/* Few points of a curve, from which zedc_curve_through restores it within `tolerance` pixels. 0 asks for a
 * fiftieth of the curve's height. */
zedc_status zedc_curve_handles(const double *x, const double *y, size_t count, double tolerance,
                               zedc_report **report, zedc_error *error);

/* The smooth curve through the handles, which overshoots none of them, at the places `at`; null beyond them. */
zedc_status zedc_curve_through(const double *x, const double *y, size_t count, const double *at, size_t at_count,
                               zedc_report **report, zedc_error *error);

ZEDC_END_DECLS

#endif

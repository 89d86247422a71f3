/* A picture, the part of it that is searched, and what a search gives. */
#ifndef ZEDC_PICTURE_VIEW_H
#define ZEDC_PICTURE_VIEW_H

#include "picture/measure.h"

typedef struct {
    const unsigned char *rgba;
    int width, height;
    int x0, y0, x1, y1; /* the columns x0 ... x1 - 1, and the rows likewise */
    bool region_given;
    zedc_scale scale;
    zedc_value *warnings;
} zedc_view;

/* Brightness and the two color differences, as in JPEG, on a scale of 255. */
typedef struct {
    double luma, blue, red;
} zedc_color;

static inline zedc_color zedc_color_at(const zedc_view *view, int x, int y) {
    const unsigned char *pixel = view->rgba + 4 * ((size_t)y * view->width + x);
    /* What is transparent shows a white page. */
    double cover = pixel[3] / 255.0, luma = 0.299 * pixel[0] + 0.587 * pixel[1] + 0.114 * pixel[2];
    return (zedc_color){255 + cover * (luma - 255), cover * 0.564 * (pixel[2] - luma),
                        cover * 0.713 * (pixel[0] - luma)};
}

/* The row or column that holds a place, within low ... high - 1. */
static inline int zedc_pixel_within(double place, int low, int high) {
    return (int)zedc_clamp(floor(place), low, high - 1);
}

/* Lines, dots and letters grow with the picture. This many pixels is more than the thickness of any. */
static inline int zedc_stroke(const zedc_view *view) {
    return (int)zedc_round_within(view->width / 300.0, 2, 12);
}

typedef struct {
    zedc_curve curve;
    zedc_traced_pulses pulses;
    bool ejection; /* the curve is zero between ejections */
} zedc_found_curve;

/* Both narrow the view to where the curve is. */
zedc_status zedc_find_envelope(const zedc_job *job, zedc_view *view, zedc_picture_side side,
                               zedc_picture_extent extent, zedc_found_curve *found);
zedc_status zedc_find_line(const zedc_job *job, zedc_view *view, zedc_found_curve *found);

#endif

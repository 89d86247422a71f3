/* A Doppler spectrum's brightness, without what the machine drew on it. */
#ifndef ZEDC_PICTURE_SPECTRUM_H
#define ZEDC_PICTURE_SPECTRUM_H

#include "picture/view.h"

/* One side of the baseline. Its rows count outward from there, and its columns are those of the view. */
typedef struct {
    unsigned char *bright; /* row by row; the signal is bright, whatever the map */
    int columns, rows, direction;
    double first_edge; /* how far the first row's inner edge is from the marked baseline */
} zedc_half_spectrum;

typedef struct {
    zedc_half_spectrum halves[2]; /* above, below */
    bool inverted;                /* dark on white */
    bool *unseen;                 /* for each column: the drawn baseline has a gap there */
} zedc_spectrum_picture;

/* Narrows the view to the columns of the drawn baseline, and warns if that is not where it was marked. */
zedc_status zedc_read_spectrum(zedc_pool *scratch, zedc_view *view, zedc_spectrum_picture *spectrum);

/* How many rows from the baseline are taken to be inside the spectrum, for judging its colors and levels. */
static inline int zedc_sampled_rows(const zedc_view *view) {
    return (int)fmax(fabs(view->scale.marks.level_y - view->scale.marks.baseline_y), view->height / 6.0);
}

#endif

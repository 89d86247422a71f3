/* How the rows of a table fall on an even grid of samples. Times are in the file's own unit. */
#ifndef ZEDC_SPACING_H
#define ZEDC_SPACING_H

#include "base/pool.h"

typedef struct {
    size_t points;      /* rows that have a time */
    const double *time; /* of each point */
    const size_t *row;  /* of each point; NULL when they are the rows in order */
    const size_t *slot; /* each point's sample; NULL when they follow each other */
    double origin, step;
    double misfit; /* the farthest that a time lies from its sample's */
    size_t count;  /* of samples, missing ones included */
    bool uneven;   /* the points are off the grid, and must be interpolated */
    bool bunched;  /* several points share each stamp, or nearly */
    bool reordered;
    size_t longest_jump; /* the point after the longest step */
} zedc_spacing;

/* `signal` tells jitter of the clock from true unevenness: only the right reading of time leaves it smooth.
 * The step is 0 when time does not advance. */
zedc_status zedc_find_spacing(zedc_pool *pool, const double *time, const double *signal, size_t rows, bool is_clock,
                              zedc_spacing *spacing);

static inline size_t zedc_row_of_point(const zedc_spacing *spacing, size_t point) {
    return spacing->row ? spacing->row[point] : point;
}

#endif

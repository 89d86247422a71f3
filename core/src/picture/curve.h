/* A curve in a picture, and the scale that the user's marks give it. */
#ifndef ZEDC_PICTURE_CURVE_H
#define ZEDC_PICTURE_CURVE_H

#include "report/report.h"
#include "zedc/picture.h"

typedef struct {
    zedc_picture_marks marks;
    zedc_picture_kind kind;
    double seconds, units; /* of one pixel, both positive */
} zedc_scale;

/* Heights over the baseline, in pixels, one a column; NaN where unseen. Forward flow is positive. */
typedef struct {
    double *height;
    size_t count;
    double first_x;
    int direction; /* in which y goes as the height grows: -1 is up */
} zedc_curve;

enum { ZEDC_LONGEST_SIDE = 8192 };

zedc_status zedc_read_marks(const zedc_picture_marks *marks, zedc_picture_kind kind, zedc_scale *scale,
                            zedc_error *error);

/* Checks points that a caller gave, and copies those that are seen. There are at least two. */
typedef struct {
    double *x, *y;
    size_t count;
} zedc_points;
zedc_status zedc_seen_points(const zedc_job *job, const double *x, const double *y, size_t count,
                             zedc_points *seen);

/* The height between columns, on a straight line. Beyond the ends, the end columns hold. */
double zedc_height_at(const zedc_curve *curve, double column);
/* Draws straight lines across the stretches of NaN that are at most `longest` and have two ends. */
void zedc_bridge_gaps(double *x, size_t count, size_t longest);
/* The mean of the finite values within `reach`. NaN stays. */
void zedc_running_mean(const double *x, size_t count, size_t reach, double *out);
/* The quantile of the finite values; NaN without any, or without memory. */
double zedc_seen_quantile(zedc_pool *scratch, const double *x, size_t count, double share);

/* The columns that so many seconds take, to the nearest. */
size_t zedc_columns_in(const zedc_scale *scale, double seconds);

/* Adds to a report's list of warnings. */
void zedc_put_picture_warning(zedc_value *warnings, const char *code, const char *severity, const char *format, ...)
    ZEDC_PRINTF(4);

#endif

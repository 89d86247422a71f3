/* Flow that was traced in ejection alone, as Doppler envelopes are. Between its ejections it is zero. */
#ifndef ZEDC_TRACING_H
#define ZEDC_TRACING_H

#include "recording/recording.h"

typedef struct {
    zedc_points points; /* upright, and continued to the baseline at both ends */
    double rise_s;      /* when it passes half its peak on the way up */
    double span_s;      /* as traced */
    /* The share of that span in which it stays well above zero; and its lower and higher end, as shares of its
     * peak. */
    double fullness, lower_end, higher_end;
} zedc_ejection;

typedef struct {
    const zedc_ejection *items;
    size_t count;
    double step_s; /* the usual one between points */
    bool upside_down;
} zedc_tracing;

/* Splits the points at their gaps. The count is 0 unless most pieces have the shape of an ejection, or
 * `whatever_shape` is set. */
zedc_status zedc_split_tracing(const zedc_job *job, const zedc_points *points, bool whatever_shape,
                               zedc_tracing *tracing);

/* The one of median span. */
const zedc_ejection *zedc_typical_ejection(const zedc_tracing *tracing);
/* Whether it can be no whole beat, however long it lasts. */
bool zedc_is_plainly_ejection(const zedc_ejection *ejection);

/* On the grid of `recording`: zero for `period_s` around each ejection, and NaN where a beat was not traced. NULL
 * when out of memory, like the next. */
double *zedc_fill_diastoles(zedc_pool *pool, const zedc_tracing *tracing, const zedc_recording *recording,
                            double period_s);
/* One period of `count` samples, which holds the mean of the ejections. */
double *zedc_mean_ejection(zedc_pool *pool, const zedc_tracing *tracing, size_t count, double period_s);

/* The mean time from one ejection to the next, where beats of about `period_s` may have been passed over; NaN for a
 * lone one. */
double zedc_ejection_interval(const zedc_tracing *tracing, double period_s);

#endif

/* Beats from how pressure repeats itself, where its upstrokes alone mislead. Lengths are in samples. */
#ifndef ZEDC_RECURRENCE_H
#define ZEDC_RECURRENCE_H

#include "beats/pulses.h"

typedef struct {
    double period; /* the shortest after which the whole form comes again; NaN where it does not */
    double at;     /* the start of a stretch that shows it well */
} zedc_recurrence;

/* `spacing` is that of the upstrokes. The period may be several times as long. */
zedc_status zedc_find_recurrence(zedc_pool *pool, const double *x, size_t count, double rate_hz, double spacing,
                                 zedc_recurrence *recurrence);

/* One mark a period, at the foot of its main upstroke. */
zedc_status zedc_mark_periods(zedc_pool *pool, const double *x, size_t count, zedc_recurrence recurrence,
                              zedc_pulses *marks);

/* How alike, in form and size, the waves after two marks that are `apart` marks apart usually are: 1 for the same.
 */
double zedc_likeness_of_waves(const double *x, size_t count, const zedc_pulses *marks, size_t apart);

/* Without a period: the upstrokes that are more than the usual echo of those before them. */
zedc_status zedc_sift_upstrokes(zedc_pool *pool, const double *x, size_t count, double rate_hz, double spacing,
                                zedc_pulses *marks);

#endif

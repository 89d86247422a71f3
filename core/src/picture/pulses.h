/* The systolic pulses of a traced curve. Places are in its columns. */
#ifndef ZEDC_PICTURE_PULSES_H
#define ZEDC_PICTURE_PULSES_H

#include "picture/curve.h"

/* A mouse's fastest beat, and more than the slowest heart needs to eject. */
#define ZEDC_SHORTEST_PERIOD_S 0.08
#define ZEDC_LONGEST_EJECTION_S 0.6

typedef struct {
    double start, end;  /* where the flanks, drawn on, meet the floor */
    size_t first, last; /* the columns between those feet that were seen */
    double rise;        /* where the upstroke is half done, which times the beat */
    double floor, peak, area;
    bool rises, whole; /* neither an edge nor an unseen stretch cuts its upstroke; or any of it */
} zedc_traced_pulse;

typedef struct {
    zedc_traced_pulse *items;
    size_t count;
    double period; /* the mean; NaN without two neighbours */
} zedc_traced_pulses;

/* The lag at which the values repeat, or NaN where they do not. */
double zedc_repeat_lag(zedc_pool *scratch, const double *x, size_t count, size_t shortest);

/* The pulse whose top is the highest column of from ... to, over a floor. */
zedc_traced_pulse zedc_pulse_within(const zedc_curve *curve, size_t from, size_t to, double floor);

/* With `from_zero`, each pulse stands on the baseline; otherwise on the level before its upstroke. */
zedc_status zedc_find_traced_pulses(zedc_pool *scratch, const zedc_curve *curve, const zedc_scale *scale,
                                    bool from_zero, zedc_traced_pulses *pulses);

/* Whether the pulse after this one is the next beat, with nothing unseen or missed between them. */
bool zedc_has_next_beat(const zedc_curve *curve, const zedc_traced_pulses *pulses, size_t index);

#endif

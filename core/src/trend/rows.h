/* The trend's rows, one a beat, before any window. */
#ifndef ZEDC_ROWS_H
#define ZEDC_ROWS_H

#include "pipeline/stage.h"

/* A value that a beat lacks is NaN. */
typedef enum {
    ZEDC_ROW_LENGTH_S,
    ZEDC_ROW_SYSTOLIC,
    ZEDC_ROW_DIASTOLIC,
    /* These two are integrals over the beat, so that the beats of a window can be added. */
    ZEDC_ROW_PRESSURE_TIME,
    ZEDC_ROW_VOLUME,
    ZEDC_ROW_ZC,
    ZEDC_ROW_REFLECTION,
    ZEDC_ROW_VALUES
} zedc_row_value;

typedef struct {
    double time_s, values[ZEDC_ROW_VALUES];
    double resistance; /* of the beat; in bigeminy, of its pair */
} zedc_row;

typedef struct {
    const zedc_row *items;
    size_t count;
    const char *no_flow, *no_zc; /* why no row has those; or NULL */
} zedc_rows;

ZEDC_DECLARE_STAGE(beat_rows, zedc_rows)

/* Of a row's values, or of their means over a window. */
static inline double zedc_resistance_of(const double *values) {
    double pressure = values[ZEDC_ROW_PRESSURE_TIME], volume = values[ZEDC_ROW_VOLUME];
    return pressure > 0 && volume > 0 ? pressure / volume : NAN;
}

#endif

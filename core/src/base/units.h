/* The units that recordings come in. */
#ifndef ZEDC_UNITS_H
#define ZEDC_UNITS_H

#include "base/text.h"

typedef enum {
    ZEDC_DIM_TIME,     /* to s */
    ZEDC_DIM_PRESSURE, /* to mmHg */
    ZEDC_DIM_FLOW,     /* to mL/s */
    ZEDC_DIM_VELOCITY, /* to m/s */
    ZEDC_DIM_LUMEN,    /* a diameter to cm, or an area to cm² */
    ZEDC_DIM_VOLTAGE,
    ZEDC_DIM_COUNT
} zedc_dimension;

typedef struct {
    const char *name;
    zedc_dimension dimension;
    double factor;
    const char *spellings; /* in lower case, without marks */
    bool is_area;
} zedc_unit;

extern const zedc_unit zedc_units[];
extern const size_t zedc_unit_count;

/* However it is spelt: "mL/s", "ml_s", "mL·s⁻¹", "ml per sec". NULL when unknown. */
const zedc_unit *zedc_find_unit(zedc_span text);

/* Appends the names of a dimension's units, for a message. */
void zedc_list_units(zedc_dimension dimension, char *buffer, size_t capacity);

#endif

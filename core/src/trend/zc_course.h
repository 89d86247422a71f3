/* Zc beat by beat, on the level of the recommended Zc of each steady stretch. */
#ifndef ZEDC_ZC_COURSE_H
#define ZEDC_ZC_COURSE_H

#include "pipeline/stage.h"

typedef struct {
    const double *zc;    /* of each cycle of the course; NaN where it has none */
    const char *failure; /* why none has; or NULL */
} zedc_zc_course;

/* It is skipped without flow on the clock of pressure. */
ZEDC_DECLARE_STAGE(zc_course, zedc_zc_course)

#endif

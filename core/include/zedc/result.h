/* What the methods for one beat give. Members are named as in the JSON, and docs/dictionary.md defines each. */
#ifndef ZEDC_PUBLIC_RESULT_H
#define ZEDC_PUBLIC_RESULT_H

#include "zedc/beat.h"
#include "zedc/settings.h"
#include <stdbool.h>

ZEDC_BEGIN_DECLS

/* A number, or the reason why there is none. With neither, the quantity does not apply. With both, the number
 * is doubtful, and the reason says why. */
typedef struct {
    bool known;
    double value;
    const char *reason;
} zedc_quantity;

/* `values` is NULL where the series does not apply. `reason` says why it is missing, or why some values are NaN. */
typedef struct {
    const double *values;
    size_t count;
    const char *reason;
} zedc_series;

typedef struct {
    const char *code, *message;
} zedc_warning;

/* These take any struct that a function named zedc_beat_... made, or NULL. It owns all that it points to. */
void zedc_result_free(const void *result);
/* Fills in the warning with that index, from 0; false when there are no more. */
bool zedc_result_warning(const void *result, size_t index, zedc_warning *warning);

ZEDC_END_DECLS

#endif

/* Results are trees of values with the shape of the command line's JSON. */
#ifndef ZEDC_REPORT_H
#define ZEDC_REPORT_H

#include "zedc/version.h"
#include <stddef.h>

ZEDC_BEGIN_DECLS

typedef struct zedc_report zedc_report;
typedef struct zedc_value zedc_value;

typedef enum {
    ZEDC_NULL = 0,
    ZEDC_FLAG = 1,
    ZEDC_NUMBER = 2,
    ZEDC_TEXT = 3,
    ZEDC_NUMBERS = 4,
    ZEDC_LIST = 5,
    ZEDC_OBJECT = 6
} zedc_kind;

/* Every function below accepts NULL, and treats it as a value of kind ZEDC_NULL.
 * Values, texts and arrays live as long as their report. */
const zedc_value *zedc_report_root(const zedc_report *report);
void zedc_report_free(zedc_report *report);

/* The value at a dotted path such as "zc.methods.h_3_10.value" or "warnings.0.code"; NULL when absent. */
const zedc_value *zedc_value_at(const zedc_value *value, const char *path);

zedc_kind zedc_value_kind(const zedc_value *value);
/* A number, or a flag as 0 or 1; NaN for any other kind. */
double zedc_value_number(const zedc_value *value);
/* UTF-8; NULL for any other kind. */
const char *zedc_value_text(const zedc_value *value);
/* The elements of ZEDC_NUMBERS, where NaN stands for JSON's null; NULL for any other kind. */
const double *zedc_value_numbers(const zedc_value *value);
/* How many elements or members there are. */
size_t zedc_value_count(const zedc_value *value);

/* Walk a list or an object. The key of a list's element is NULL. */
const zedc_value *zedc_value_first(const zedc_value *value);
const zedc_value *zedc_value_next(const zedc_value *value);
const char *zedc_value_key(const zedc_value *value);

/* Writes JSON as snprintf would: at most `capacity` bytes with the final zero, and returns the full length. */
size_t zedc_value_json(const zedc_value *value, char *buffer, size_t capacity);

ZEDC_END_DECLS

#endif

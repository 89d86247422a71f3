/* A quantity is described once, by a row beside the code that computes it. The JSON, the page's labels and the
 * data dictionary all come from these rows. */
#ifndef ZEDC_FIELDS_H
#define ZEDC_FIELDS_H

#include "base/value.h"

/* A number, or the reason why there is none. Zeroed, it is left out of the report: it cannot pass for 0. */
typedef struct {
    bool known;
    double value;
    const char *reason;
} zedc_quantity;

/* Left out of the report while `values` is NULL. */
typedef struct {
    const double *values;
    size_t count;
} zedc_series;

typedef enum { ZEDC_FIELD_QUANTITY, ZEDC_FIELD_SERIES, ZEDC_FIELD_TEXT } zedc_field_kind;

typedef struct {
    const char *key;
    size_t offset;
    zedc_field_kind kind;
    const char *label, *unit, *definition;
} zedc_field;

/* A row for a struct member, which lends its name to the JSON key and its type to the kind. */
#define ZEDC_FIELD(type, member, label, unit, definition)                                                          \
    { #member, offsetof(type, member), ZEDC_KIND_OF(((type *)0)->member), label, unit, definition }
// clang-format off
#define ZEDC_KIND_OF(member) _Generic((member), zedc_quantity: ZEDC_FIELD_QUANTITY, zedc_series: ZEDC_FIELD_SERIES, \
                                      const char *: ZEDC_FIELD_TEXT)
// clang-format on

typedef struct {
    const char *path; /* of the object in the result */
    const zedc_field *fields;
    size_t count;
} zedc_section;

#define ZEDC_SECTION(path, fields)                                                                                 \
    { path, fields, ZEDC_COUNT(fields) }

static inline zedc_quantity zedc_unknown(const char *reason) {
    return (zedc_quantity){false, NAN, reason};
}

static inline zedc_quantity zedc_known(double value) {
    return isfinite(value) ? (zedc_quantity){true, value, NULL}
                           : zedc_unknown("The formula has no finite value for this recording.");
}

static inline zedc_quantity zedc_known_if(bool condition, double value, const char *reason) {
    return condition ? zedc_known(value) : zedc_unknown(reason);
}

/* Adds the fields of `record` to `object`, and returns `object`. */
zedc_value *zedc_put_fields(zedc_value *object, const zedc_section *section, const void *record);

/* Adds the section's rows to the object `dictionary`, by path. */
void zedc_describe_section(zedc_pool *pool, zedc_value *dictionary, const zedc_section *section);

#endif

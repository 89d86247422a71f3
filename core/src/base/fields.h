/* A quantity is described once, by a row beside the code that computes it. The JSON, the TypeScript types, the
 * schema, the tables and the dictionary all come from these rows. */
#ifndef ZEDC_FIELDS_H
#define ZEDC_FIELDS_H

#include "base/pool.h"
#include "zedc/result.h"

typedef enum {
    ZEDC_FIELD_QUANTITY, /* zeroed, it is left out of the report: it cannot pass for 0 */
    ZEDC_FIELD_SERIES,
    ZEDC_FIELD_TEXT,
    ZEDC_FIELD_PART,   /* a struct, which becomes an object */
    ZEDC_FIELD_MERGED, /* a struct, whose fields stand among those of its holder */
    ZEDC_FIELD_LIST,   /* a pointer to structs */
    ZEDC_FIELD_MAP     /* the same, where the first member of each is its key */
} zedc_field_kind;

/* Without these, a field is always there, a quantity may be null, and it is shown everywhere. */
enum {
    ZEDC_CERTAIN = 1,    /* a quantity that is never null; a map that has all its choices as keys */
    ZEDC_OPTIONAL = 2,   /* may be left out */
    ZEDC_NULLABLE = 4,   /* a series that may be null as a whole */
    ZEDC_HOLES = 8,      /* a series with null among its values */
    ZEDC_PLUMBING = 16,  /* tells a chart where to draw, or repeats a heading, and so is in no table */
    ZEDC_DETAIL = 32,    /* is in the CSV, but not on the printed report */
    ZEDC_OWN_UNITS = 64, /* keeps its units where velocity stands in for flow */
    ZEDC_INHERITED = ZEDC_PLUMBING | ZEDC_DETAIL | ZEDC_OWN_UNITS
};

typedef struct zedc_layout zedc_layout;

typedef struct {
    const char *key;
    size_t offset;
    zedc_field_kind kind;
    const char *label; /* of a part: what to put before its labels where they stand alone, or NULL */
    const char *unit, *definition;
    unsigned traits;
    const char *choices; /* the texts or keys that there can be, separated by spaces; or NULL */
    const zedc_layout *layout;
    size_t count_offset;
} zedc_field;

struct zedc_layout {
    const char *name; /* of its TypeScript type */
    size_t size;
    const zedc_field *fields;
    size_t count;
};

/* A row for a struct member, which lends its name to the JSON key and its type to the kind. Then come the label,
 * the unit, the definition, and any traits and choices. */
#define ZEDC_FIELD(type, member, ...)                                                                              \
    { #member, offsetof(type, member), ZEDC_KIND_OF(((type *)0)->member), __VA_ARGS__ }
// clang-format off
#define ZEDC_KIND_OF(member) _Generic((member), zedc_quantity: ZEDC_FIELD_QUANTITY, zedc_series: ZEDC_FIELD_SERIES, \
                                      const char *: ZEDC_FIELD_TEXT)
// clang-format on

/* Rows for members that are structs. Their layout comes next, and then any other members of the row, by name. */
#define ZEDC_PART(type, member, ...)                                                                               \
    { #member, offsetof(type, member), ZEDC_FIELD_PART, .layout = __VA_ARGS__ }
#define ZEDC_MERGED(type, member, ...)                                                                             \
    { #member, offsetof(type, member), ZEDC_FIELD_MERGED, .layout = __VA_ARGS__ }
#define ZEDC_ITEMS(type, member, count, ...)                                                                       \
    {                                                                                                              \
#member, offsetof(type, member), ZEDC_FIELD_LIST, .count_offset = offsetof(type, count),                   \
                                                          .layout = __VA_ARGS__                                    \
    }
#define ZEDC_NAMED_ITEMS(type, member, count, ...)                                                                 \
    {                                                                                                              \
#member, offsetof(type, member), ZEDC_FIELD_MAP, .count_offset = offsetof(type, count),                    \
                                                         .layout = __VA_ARGS__                                     \
    }

#define ZEDC_LAYOUT(name, type, fields)                                                                            \
    { name, sizeof(type), fields, ZEDC_COUNT(fields) }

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

/* Keeps the number and, unless `doubt` is NULL, marks it with that. */
static inline zedc_quantity zedc_doubted(zedc_quantity quantity, const char *doubt) {
    quantity.reason = quantity.known && doubt ? doubt : quantity.reason;
    return quantity;
}

/* A copy that lives as long as the pool. */
static inline zedc_series zedc_kept_series(zedc_pool *pool, const double *values, size_t count) {
    return (zedc_series){zedc_copy_doubles(pool, values, count), count};
}

#endif

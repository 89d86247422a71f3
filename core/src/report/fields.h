/* Results into reports, and their rows into the dictionary. */
#ifndef ZEDC_REPORT_FIELDS_H
#define ZEDC_REPORT_FIELDS_H

#include "base/fields.h"
#include "report/value.h"

/* Adds the fields of `record` to `object`, and returns `object`. */
zedc_value *zedc_put_fields(zedc_value *object, const zedc_layout *layout, const void *record);

/* Where the rows of a layout are described: its values in `quantities`, and itself and its parts in `objects`,
 * both by path. */
typedef struct {
    zedc_pool *pool;
    zedc_value *quantities, *objects;
} zedc_dictionary;

/* `field` is the row that the object at `path` has in its holder. */
void zedc_describe_object(const zedc_dictionary *dictionary, const char *path, const zedc_field *field);

#endif

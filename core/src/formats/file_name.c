/* A file's name as evidence of what it holds. */
#include "base/error.h"
#include "formats/names.h"

zedc_status zedc_table_set_name(zedc_table *table, const char *file_name, zedc_error *error) {
    if (!table || !file_name)
        return ZEDC_REFUSE_ARGUMENT(error, "The table and the name must not be null.");
    const char *stem = file_name;
    for (const char *c = file_name; *c; c++)
        stem = *c == '/' || *c == '\\' ? c + 1 : stem;
    const char *extension = strrchr(stem, '.');
    table->file_name = (zedc_column){0};
    return zedc_conclude(zedc_name_column(&table->pool, &table->file_name,
                                          (zedc_span){stem, extension ? (size_t)(extension - stem) : strlen(stem)},
                                          zedc_span_of(NULL)),
                         error);
}

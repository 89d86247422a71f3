/* The module exports the public C functions as they are. These accessors spare the wrapper the layout of a struct.
 */
#include "zedc/zedc.h"

size_t zedc_error_size(void) {
    return sizeof(zedc_error);
}

size_t zedc_error_line(const zedc_error *error) {
    return error->line;
}

size_t zedc_error_column(const zedc_error *error) {
    return error->column;
}

const char *zedc_error_code(const zedc_error *error) {
    return error->code;
}

const char *zedc_error_setting(const zedc_error *error) {
    return error->setting;
}

const char *zedc_error_message(const zedc_error *error) {
    return error->message;
}

size_t zedc_design_size(void) {
    return sizeof(zedc_design);
}

void zedc_design_set(zedc_design *design, size_t count, const char *const *subjects, const char *const *groups,
                     const char *const *conditions, const char *const *order, size_t order_count, double turn) {
    *design = (zedc_design){count, subjects, groups, conditions, order, order_count, turn};
}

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

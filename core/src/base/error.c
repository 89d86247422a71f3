#include "base/error.h"
#include <stdarg.h>
#include <stdio.h>

void zedc_set_error(zedc_error *error, zedc_status status, const char *code, const char *setting,
                    const char *format, ...) {
    if (!error)
        return;
    *error = (zedc_error){.status = status};
    snprintf(error->code, sizeof error->code, "%s", code);
    snprintf(error->setting, sizeof error->setting, "%s", setting ? setting : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void zedc_locate_error(zedc_error *error, size_t line, size_t column) {
    if (error) {
        error->line = line;
        error->column = column;
    }
}

zedc_status zedc_conclude(zedc_status status, zedc_error *error) {
    if (status == ZEDC_OUT_OF_MEMORY)
        zedc_set_error(
            error, status, "out_of_memory", NULL,
            "There is not enough memory for this recording. Export a shorter stretch or fewer channels.");
    return status;
}

/* Filling a zedc_error. */
#ifndef ZEDC_ERROR_H
#define ZEDC_ERROR_H

#include "base/common.h"

/* `setting` names the setting that cures the fault, or is NULL. */
void zedc_set_error(zedc_error *error, zedc_status status, const char *code, const char *setting,
                    const char *format, ...) ZEDC_PRINTF(5);

/* Macros, so that static analysis sees the status that each gives. */
#define ZEDC_REFUSE(error, ...) (zedc_set_error(error, ZEDC_BAD_INPUT, __VA_ARGS__), ZEDC_BAD_INPUT)
#define ZEDC_REFUSE_AT(error, line, column, ...)                                                                   \
    (zedc_set_error(error, ZEDC_BAD_INPUT, __VA_ARGS__), zedc_locate_error(error, line, column), ZEDC_BAD_INPUT)
#define ZEDC_REFUSE_SETTING(error, ...)                                                                            \
    (zedc_set_error(error, ZEDC_BAD_SETTING, "bad_setting", __VA_ARGS__), ZEDC_BAD_SETTING)
#define ZEDC_REFUSE_ARGUMENT(error, ...)                                                                           \
    (zedc_set_error(error, ZEDC_BAD_ARGUMENT, "bad_argument", NULL, __VA_ARGS__), ZEDC_BAD_ARGUMENT)

void zedc_locate_error(zedc_error *error, size_t line, size_t column);

/* Inner functions return a bare ZEDC_OUT_OF_MEMORY. Public ones pass their status through this for the message. */
zedc_status zedc_conclude(zedc_status status, zedc_error *error);

#endif

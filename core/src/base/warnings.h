/* The catalogue of warnings, and those that one step has raised. */
#ifndef ZEDC_WARNINGS_H
#define ZEDC_WARNINGS_H

#include "base/pool.h"

typedef enum {
#define WARNING(name, code, topic, meaning) ZEDC_WARN_##name,
#include "base/warnings.def"
#undef WARNING
    ZEDC_WARN_COUNT
} zedc_warning_id;

typedef struct {
    const char *code, *topic, *meaning;
} zedc_warning_kind;

extern const zedc_warning_kind zedc_warning_kinds[ZEDC_WARN_COUNT];

typedef struct zedc_raised_warning {
    zedc_warning_id id;
    const char *message;
    const char *setting; /* that cures it, or NULL */
    struct zedc_raised_warning *next;
} zedc_raised_warning;

/* Starts zeroed. */
typedef struct {
    zedc_raised_warning *first;
} zedc_warnings;

/* Adds a copy at the end, unless the same message is there already. */
void zedc_add_warning(zedc_pool *pool, zedc_warnings *warnings, const zedc_raised_warning *warning);

#endif

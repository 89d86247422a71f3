/* The catalogue of warnings, and those that one step has raised. */
#ifndef ZEDC_WARNINGS_H
#define ZEDC_WARNINGS_H

#include "base/pool.h"

typedef enum {
#define WARNING(name, code, topic, weight, meaning) ZEDC_WARN_##name,
#include "base/warnings.def"
#undef WARNING
    ZEDC_WARN_COUNT
} zedc_warning_id;

typedef enum {
    ZEDC_WEIGHT_NOTE,    /* worth knowing; the answer stands */
    ZEDC_WEIGHT_GUESS,   /* a caution, until the user confirms what was guessed */
    ZEDC_WEIGHT_CAUTION, /* the answer may be further off than it says */
    ZEDC_WEIGHT_SERIOUS  /* the answer should not be used */
} zedc_warning_weight;

typedef struct {
    const char *code, *topic;
    zedc_warning_weight weight;
    const char *meaning;
} zedc_warning_kind;

extern const zedc_warning_kind zedc_warning_kinds[ZEDC_WARN_COUNT];

typedef struct zedc_raised_warning {
    zedc_warning_id id;
    const char *message;
    const char *setting; /* that cures it, or NULL */
    const char *guess;   /* the value of that setting that would confirm a guess; or NULL */
    struct zedc_raised_warning *next;
} zedc_raised_warning;

/* Starts zeroed. */
typedef struct {
    zedc_raised_warning *first;
} zedc_warnings;

/* Adds a copy at the end, unless the same message is there already. */
void zedc_add_warning(zedc_pool *pool, zedc_warnings *warnings, const zedc_raised_warning *warning);

#endif

/* What a step of the analysis works with. */
#ifndef ZEDC_JOB_H
#define ZEDC_JOB_H

#include "base/error.h"
#include "base/fields.h"
#include "base/warnings.h"
#include "zedc/settings.h"

typedef struct {
    zedc_pool *keep;    /* lives as long as the step's result */
    zedc_pool *scratch; /* lives until the step returns, unless released sooner */
    const zedc_settings *settings;
    zedc_warnings *warnings; /* NULL keeps a trial run quiet */
    zedc_error *error;
} zedc_job;

/* `setting`, or NULL, is the key of the one that cures it. */
void zedc_warn(const zedc_job *job, zedc_warning_id id, const char *setting, const char *format, ...)
    ZEDC_PRINTF(4);

/* The same for a guess, with the value that `setting` would need to say the same. */
void zedc_warn_of_guess(const zedc_job *job, zedc_warning_id id, const char *setting, const char *guess,
                        const char *format, ...) ZEDC_PRINTF(5);

/* The same job without warnings or error messages. */
zedc_job zedc_quietly(const zedc_job *job);

#endif

#include "base/job.h"
#include <stdarg.h>
#include <stdio.h>

static void raise_warning(const zedc_job *job, zedc_raised_warning warning, const char *format, va_list arguments) {
    if (!job->warnings)
        return;
    char message[1024];
    vsnprintf(message, sizeof message, format, arguments);
    warning.message = message;
    zedc_add_warning(job->keep, job->warnings, &warning);
}

void zedc_warn(const zedc_job *job, zedc_warning_id id, const char *setting, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    raise_warning(job, (zedc_raised_warning){id, .setting = setting}, format, arguments);
    va_end(arguments);
}

void zedc_warn_of_guess(const zedc_job *job, zedc_warning_id id, const char *setting, const char *guess,
                        const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    raise_warning(job, (zedc_raised_warning){id, .setting = setting, .guess = guess}, format, arguments);
    va_end(arguments);
}

zedc_job zedc_quietly(const zedc_job *job) {
    return (zedc_job){job->keep, job->scratch, job->settings, NULL, NULL};
}

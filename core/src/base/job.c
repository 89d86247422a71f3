#include "base/job.h"
#include <stdarg.h>
#include <stdio.h>

void zedc_warn(const zedc_job *job, zedc_warning_id id, const char *setting, const char *format, ...) {
    if (!job->warnings)
        return;
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    zedc_add_warning(job->keep, job->warnings, &(zedc_raised_warning){id, message, setting});
}

zedc_job zedc_quietly(const zedc_job *job) {
    return (zedc_job){job->keep, job->scratch, job->settings, NULL, NULL};
}

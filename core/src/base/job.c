#include "base/job.h"
#include <stdarg.h>
#include <stdio.h>

void zedc_warn(const zedc_job *job, const char *topic, const char *code, const char *setting, const char *format,
               ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (const zedc_value *old = zedc_value_first(job->warnings); old; old = zedc_value_next(old)) {
        const char *said = zedc_value_text(zedc_value_at(old, "message"));
        if (said && strcmp(said, message) == 0)
            return;
    }
    zedc_value *warning = zedc_put_object(job->warnings, NULL);
    zedc_put_text(warning, "code", code);
    zedc_put_text(warning, "message", message);
    zedc_put_text(warning, "topic", topic);
    if (setting)
        zedc_put_text(warning, "setting", setting);
}

zedc_job zedc_quietly(const zedc_job *job) {
    return (zedc_job){job->keep, job->scratch, job->settings, NULL, NULL};
}

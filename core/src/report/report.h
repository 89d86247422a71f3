/* The inside of a report, and the frame that every function that makes one runs in. */
#ifndef ZEDC_REPORT_INTERNAL_H
#define ZEDC_REPORT_INTERNAL_H

#include "base/job.h"
#include "report/fields.h"

#define ZEDC_SCHEMA_VERSION 1

struct zedc_report {
    zedc_pool pool;
    zedc_value *root;
    /* What the report keeps beside its values, and how to let go of that; or NULL. */
    void *source;
    void (*release_source)(void *source);
};

typedef zedc_status (*zedc_report_filler)(zedc_job *job, const void *input, zedc_report *report);

/* Makes a report, has it filled, and cleans up. Any failed allocation fails the whole, so no report has holes. */
zedc_status zedc_make_report(zedc_report_filler fill, const void *input, const zedc_settings *settings,
                             zedc_report **report, zedc_error *error);

#endif

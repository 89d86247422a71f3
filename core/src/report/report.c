#include "report/report.h"
#include <stdlib.h>

zedc_status zedc_make_report(zedc_report_filler fill, const void *input, const zedc_settings *settings,
                             zedc_report **report, zedc_error *error) {
    if (!report)
        return ZEDC_REFUSE_ARGUMENT(error, "The place for the report must not be null.");
    zedc_pool scratch = {0};
    zedc_status status = ZEDC_OUT_OF_MEMORY;
    zedc_report *made = calloc(1, sizeof *made);
    if (made)
        made->root = zedc_new_object(&made->pool);
    if (made && made->root) {
        zedc_warnings warnings = {0};
        zedc_job job = {&made->pool, &scratch, settings, &warnings, error};
        status = fill(&job, input, made);
        status = made->pool.exhausted || scratch.exhausted ? ZEDC_OUT_OF_MEMORY : status;
    }
    zedc_release(&scratch, NULL);
    if (status != ZEDC_OK)
        zedc_report_free(made);
    *report = status == ZEDC_OK ? made : NULL;
    return zedc_conclude(status, error);
}

const zedc_value *zedc_report_root(const zedc_report *report) {
    return report ? report->root : NULL;
}

void zedc_report_free(zedc_report *report) {
    if (!report)
        return;
    if (report->source)
        report->release_source(report->source);
    zedc_release(&report->pool, NULL);
    free(report);
}

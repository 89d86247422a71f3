/* An open analysis, and its report. */
#include "analysis/result.h"
#include "analysis/segments.h"
#include "sections/section.h"
#include <stdlib.h>

struct zedc_analysis {
    zedc_tables tables;
    zedc_pipeline pipeline;
    zedc_segments segments;
};

typedef struct {
    zedc_analysis *analysis;
    const char *sections;
} request;

zedc_analysis *zedc_analysis_create(const zedc_table *table, const zedc_table *second) {
    zedc_analysis *analysis = calloc(1, sizeof *analysis);
    if (analysis) {
        analysis->tables = (zedc_tables){table, second};
        analysis->pipeline.source = &analysis->tables;
    }
    return analysis;
}

static void clear(zedc_analysis *analysis) {
    zedc_clear_segments(&analysis->segments);
    zedc_clear_pipeline(&analysis->pipeline);
}

void zedc_analysis_free(zedc_analysis *analysis) {
    if (analysis)
        clear(analysis);
    free(analysis);
}

static zedc_status mark_wanted(const zedc_job *job, const char *sections, bool *wanted) {
    for (size_t i = 0; i < zedc_section_count; i++)
        wanted[i] = !sections && !zedc_sections[i]->on_request;
    for (zedc_span rest = zedc_span_of(sections); rest.length > 0;) {
        zedc_span name = zedc_trim(zedc_next_piece(&rest, ','));
        size_t i = 0;
        while (i < zedc_section_count && !zedc_equals(name, zedc_sections[i]->stage.name))
            i++;
        if (i == zedc_section_count)
            return ZEDC_REFUSE_ARGUMENT(job->error,
                                        "There is no section named \"%.*s\". The dictionary lists them.",
                                        (int)zedc_min_size(name.length, 60), name.start);
        wanted[i] = true;
    }
    return ZEDC_OK;
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const request *asked = input;
    if (!asked->analysis || !asked->analysis->tables.first)
        return ZEDC_REFUSE_ARGUMENT(job->error, "The %s must not be null.", asked->analysis ? "table" : "analysis");
    bool wanted[ZEDC_MOST_STAGES] = {false};
    ZEDC_TRY(mark_wanted(job, asked->sections, wanted));
    zedc_pipeline *pipeline = &asked->analysis->pipeline;
    zedc_outcome *shown = NULL;
    ZEDC_TRY(zedc_write_result(pipeline, job, wanted, report->root, &shown));
    zedc_keep_traces(report, shown);
    zedc_value *segments = zedc_put_list(report->root, "segments");
    return asked->sections ? ZEDC_OK
                           : zedc_write_segments(&asked->analysis->segments, pipeline, job, wanted, segments);
}

zedc_status zedc_analysis_report(zedc_analysis *analysis, const zedc_settings *settings, const char *sections,
                                 zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, &(request){analysis, sections}, settings, report, error);
}

const char *zedc_analysis_stage_run(const zedc_analysis *analysis, size_t index) {
    for (size_t i = 0; analysis && i < analysis->pipeline.count; i++) {
        const zedc_kept_stage *kept = &analysis->pipeline.kept[i];
        if (kept->ran_in == analysis->pipeline.round && index-- == 0)
            return kept->stage->name;
    }
    return NULL;
}

zedc_status zedc_analyze(const zedc_table *table, const zedc_table *second, const zedc_settings *settings,
                         zedc_report **report, zedc_error *error) {
    zedc_analysis once = {{table, second}, {.source = &once.tables}};
    zedc_status status = zedc_analysis_report(&once, settings, NULL, report, error);
    clear(&once);
    return status;
}

/* An open analysis, and its report. */
#include "analysis/analysis.h"
#include "checks/checks.h"
#include "report/settings.h"
#include "report/verdict.h"
#include "sections/section.h"
#include <stdlib.h>

struct zedc_analysis {
    zedc_tables tables;
    zedc_pipeline pipeline;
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

void zedc_analysis_free(zedc_analysis *analysis) {
    if (analysis)
        zedc_clear_pipeline(&analysis->pipeline);
    free(analysis);
}

static zedc_status mark_wanted(const zedc_job *job, const char *sections, bool *wanted) {
    for (size_t i = 0; i < zedc_section_count; i++)
        wanted[i] = !sections;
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

/* `outcomes` has one for each section, or NULL where that is not wanted. */
static void write_report(const zedc_job *job, zedc_outcome *const *outcomes, bool has_flow, zedc_value *root) {
    zedc_put_number(root, "schema_version", ZEDC_SCHEMA_VERSION);
    zedc_put_text(root, "version", ZEDC_VERSION);
    zedc_put_settings(job->keep, zedc_put_object(root, "settings"), job->settings, ZEDC_ANALYSIS_OPTIONS);
    zedc_value *skipped = zedc_put_object(root, "skipped");
    zedc_put_warnings(zedc_put_list(root, "warnings"), job->warnings, has_flow);
    zedc_put_quality(zedc_put_object(root, "quality"), job->warnings, has_flow);
    for (size_t i = 0; i < zedc_section_count; i++) {
        const char *key = zedc_sections[i]->stage.name;
        if (outcomes[i] && outcomes[i]->skipped) {
            zedc_put_null(root, key);
            zedc_put_text(skipped, key, outcomes[i]->skipped);
        } else if (outcomes[i]) {
            zedc_put_fields(zedc_put_object(root, key), zedc_sections[i]->layout, outcomes[i]->result);
        }
    }
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const request *asked = input;
    if (!asked->analysis || !asked->analysis->tables.first)
        return ZEDC_REFUSE_ARGUMENT(job->error, "The %s must not be null.", asked->analysis ? "table" : "analysis");
    bool wanted[ZEDC_MOST_STAGES] = {false};
    ZEDC_TRY(mark_wanted(job, asked->sections, wanted));
    zedc_pipeline *pipeline = &asked->analysis->pipeline;
    zedc_outcome *outcomes[ZEDC_MOST_STAGES] = {NULL}, *checked = NULL, *shown = NULL, *aligned = NULL;
    zedc_begin_round(pipeline);
    ZEDC_TRY(zedc_evaluate(pipeline, job, &zedc_checks_stage, &checked));
    ZEDC_TRY(zedc_evaluate(pipeline, job, &zedc_shown_stage, &shown));
    ZEDC_TRY(zedc_evaluate(pipeline, job, &zedc_aligned_stage, &aligned));
    for (size_t i = 0; i < zedc_section_count; i++)
        if (wanted[i])
            ZEDC_TRY(zedc_evaluate(pipeline, job, &zedc_sections[i]->stage, &outcomes[i]));
    write_report(job, outcomes, zedc_has_flow(aligned->result), report->root);
    zedc_keep_traces(report, shown);
    return ZEDC_OK;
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
    zedc_clear_pipeline(&once.pipeline);
    return status;
}

#include "analysis/result.h"
#include "analysis/segments.h"
#include "checks/checks.h"
#include "report/settings.h"
#include "report/verdict.h"
#include "sections/section.h"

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

void zedc_put_marker(zedc_value *list, double time_s, const char *text) {
    zedc_value *item = zedc_put_object(list, NULL);
    zedc_put_number(item, "time_s", time_s);
    zedc_put_text(item, "text", text);
}

static void write_markers(const zedc_job *job, const zedc_markers *markers, zedc_value *list) {
    double from_s = zedc_number(job->settings, ZEDC_OPT_START), to_s = zedc_number(job->settings, ZEDC_OPT_END);
    for (size_t i = 0; i < markers->count; i++)
        if (!(markers->items[i].time_s < from_s || markers->items[i].time_s > to_s))
            zedc_put_marker(list, markers->items[i].time_s, markers->items[i].text);
}

zedc_status zedc_write_result(zedc_pipeline *pipeline, const zedc_job *job, const bool *wanted, zedc_value *root,
                              zedc_outcome **shown) {
    zedc_outcome *outcomes[ZEDC_MOST_STAGES] = {NULL}, *checked = NULL, *traces = NULL, *aligned = NULL,
                 *channels = NULL;
    zedc_begin_round(pipeline);
    ZEDC_TRY(zedc_evaluate(pipeline, job, &zedc_checks_stage, &checked));
    ZEDC_TRY(zedc_evaluate(pipeline, job, &zedc_shown_stage, &traces));
    ZEDC_TRY(zedc_evaluate(pipeline, job, &zedc_aligned_stage, &aligned));
    ZEDC_TRY(zedc_evaluate(pipeline, job, &zedc_channels_stage, &channels));
    for (size_t i = 0; i < zedc_section_count; i++)
        if (wanted[i])
            ZEDC_TRY(zedc_evaluate(pipeline, job, &zedc_sections[i]->stage, &outcomes[i]));
    const zedc_channels *signals = (const void *)channels->result;
    zedc_check_segments_compare(job, signals);
    write_report(job, outcomes, zedc_has_flow(aligned->result), root);
    write_markers(job, &signals->markers, zedc_put_list(root, "markers"));
    if (shown)
        *shown = traces;
    return ZEDC_OK;
}

/* The whole analysis, section by section. */
#include "analysis/report.h"
#include "analysis/sections.h"
#include "methods/summary.h"
#include "settings/options.h"

typedef struct {
    const zedc_table *first, *second;
} tables;

static zedc_status add_flow_sections(const zedc_job *job, zedc_assembly *assembly) {
    static const char *const sections[] = {"impedance", "zc", "separation", "intensity", "energy", "wavelet"};
    const zedc_study *study = assembly->study;
    if (!zedc_has_flow(study)) {
        for (size_t i = 0; i < ZEDC_COUNT(sections); i++)
            zedc_skip_section(assembly, sections[i], "No flow or velocity was recorded.");
        return ZEDC_OK;
    }
    zedc_findings *findings = zedc_take(job->scratch, 1, sizeof *findings);
    if (!findings)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(zedc_treat_beats(job, study, findings));
    assembly->findings = findings;
    zedc_beat beat = zedc_average_as_beat(&study->average);
    bool skipped[ZEDC_MAX_HARMONIC + 1] = {false};
    zedc_skipped_harmonics(&findings->plan, &findings->spectrum, skipped);
    zedc_report_impedance(zedc_put_object(assembly->root, "impedance"), &beat, &findings->ensemble,
                          &findings->spectrum, &findings->spread, skipped, study->recording.flow_is_velocity);
    zedc_value *zc = zedc_put_object(assembly->root, "zc");
    zedc_put_fields(zedc_put_object(zc, "recommended"), &zedc_recommended_section, &findings->recommended);
    zedc_report_zc(job, zc, &findings->plan, &findings->zc, &beat, study->foot);
    ZEDC_TRY(zedc_add_waves(job, assembly));
    return zedc_add_wavelet(job, assembly);
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const tables *given = input;
    if (!given->first)
        return ZEDC_REFUSE_ARGUMENT(job->error, "The table must not be null.");
    zedc_value *root = report->root;
    zedc_put_number(root, "schema_version", ZEDC_SCHEMA_VERSION);
    zedc_put_text(root, "version", ZEDC_VERSION);
    zedc_put_settings(job->keep, zedc_put_object(root, "settings"), job->settings, ZEDC_ANALYSIS_OPTIONS);
    zedc_value *skipped = zedc_put_object(root, "skipped");
    zedc_value *warnings = zedc_put_list(root, "warnings");

    zedc_study study = {0};
    ZEDC_TRY(zedc_prepare_study(job, given->first, given->second, &study));
    report->drawn[0] = study.shown;
    report->drawn[1] = study.apart;
    zedc_report_study(job, &study, root);
    zedc_beat beat = zedc_average_as_beat(&study.average);
    beat.flow = study.recording.flow_is_velocity ? NULL : beat.flow;
    zedc_report_summary(zedc_put_object(root, "summary"), &beat, study.average.mean[ZEDC_ROLE_VELOCITY]);
    zedc_assembly assembly = {&study, NULL, root, skipped};
    ZEDC_TRY(add_flow_sections(job, &assembly));
    ZEDC_TRY(zedc_add_mgd(job, &assembly));
    zedc_report_average(job, &study, root);
    zedc_put_warnings(warnings, job->warnings);
    return ZEDC_OK;
}

zedc_status zedc_analyze(const zedc_table *table, const zedc_table *second, const zedc_settings *settings,
                         zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, &(tables){table, second}, settings, report, error);
}

/* The dictionary: every setting, section, quantity, method and warning, from the rows that define them. */
#include "analysis/analysis.h"
#include "analysis/simulate.h"
#include "base/units.h"
#include "checks/checks.h"
#include "report/display_units.h"
#include "report/settings.h"
#include "report/verdict.h"
#include "sections/section.h"
#include "settings/zc_catalog.h"
#include "stats/cohort.h"

static const zedc_field statistics[] = {
    {"groups", .kind = ZEDC_FIELD_LIST, .layout = &zedc_group_layout},
    {"anova", .kind = ZEDC_FIELD_PART, .layout = &zedc_anova_layout},
    {"pairs", .kind = ZEDC_FIELD_LIST, .layout = &zedc_pair_layout},
    {"comparisons", .kind = ZEDC_FIELD_LIST, .layout = &zedc_comparison_layout},
    {"regression", .kind = ZEDC_FIELD_PART, .layout = &zedc_regression_layout},
    {"agreement", .kind = ZEDC_FIELD_PART, .layout = &zedc_agreement_layout},
};

static const zedc_field simulated[] = {
    {"truth", .kind = ZEDC_FIELD_PART, .layout = &zedc_truth_layout},
    {"columns", .kind = ZEDC_FIELD_PART, .layout = &zedc_columns_layout},
};

/* Each stage comes after those that it rests on. */
static void describe_stage(zedc_value *stages, const zedc_stage *stage) {
    if (!stages || zedc_value_at(stages, stage->name))
        return;
    for (size_t i = 0; i < ZEDC_MOST_INPUTS && stage->inputs[i]; i++)
        describe_stage(stages, stage->inputs[i]);
    zedc_value *row = zedc_put_object(stages, stage->name), *inputs = zedc_put_list(row, "inputs"),
               *settings = zedc_put_list(row, "settings");
    for (size_t i = 0; i < ZEDC_MOST_INPUTS && stage->inputs[i]; i++)
        zedc_put_text(inputs, NULL, stage->inputs[i]->name);
    for (size_t i = 0; i < stage->option_count; i++)
        zedc_put_text(settings, NULL, zedc_options[stage->options[i]].key);
}

static void describe_stages(zedc_value *stages) {
    /* Reading comes before the pipeline, but users of a table must know what it depends on too. */
    const zedc_stage table = {"table", ZEDC_READS(ZEDC_OPT_DELIMITER, ZEDC_OPT_DECIMAL)};
    describe_stage(stages, &table);
    describe_stage(stages, &zedc_checks_stage);
    for (size_t i = 0; i < zedc_section_count; i++)
        describe_stage(stages, &zedc_sections[i]->stage);
    /* Likewise after it: each segment runs all of the above again. */
    describe_stage(stages, &(zedc_stage){"segments", .inputs = {&zedc_checks_stage},
                                         ZEDC_READS(ZEDC_OPT_SEGMENT, ZEDC_OPT_SEGMENTS)});
}

static void describe_sections(zedc_pool *pool, zedc_value *root) {
    zedc_value *sections = zedc_put_object(root, "sections"), *quantities = zedc_put_object(root, "quantities");
    zedc_dictionary dictionary = {pool, quantities, zedc_put_object(root, "objects")};
    zedc_describe_object(
        &dictionary, "quality",
        &(zedc_field){.kind = ZEDC_FIELD_PART, .traits = ZEDC_CERTAIN, .layout = &zedc_quality_layout});
    for (size_t i = 0; i < zedc_section_count; i++) {
        const zedc_section *section = zedc_sections[i];
        zedc_value *row = zedc_put_object(sections, section->stage.name);
        zedc_put_text(row, "title", section->title);
        zedc_put_words(row, "headline", section->headline);
        if (section->on_request)
            zedc_put_flag(row, "on_request", true);
        zedc_value *needs = zedc_put_list(row, "needs");
        for (size_t n = 0; n < ZEDC_MOST_NEEDS && section->stage.needs[n]; n++)
            zedc_put_text(needs, NULL, section->stage.needs[n]->name);
        zedc_describe_object(&dictionary, section->stage.name,
                             &(zedc_field){.kind = ZEDC_FIELD_PART,
                                           .label = section->prefix,
                                           .traits = section->traits,
                                           .layout = section->layout});
    }
    zedc_describe_units(zedc_put_object(root, "units"), quantities);
}

static void describe_parts(zedc_pool *pool, zedc_value *quantities, const zedc_field *parts, size_t count) {
    for (size_t i = 0; i < count; i++)
        zedc_describe_object(&(zedc_dictionary){pool, quantities}, parts[i].key, &parts[i]);
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    (void)input;
    zedc_put_text(report->root, "version", ZEDC_VERSION);
    zedc_put_number(report->root, "schema_version", ZEDC_SCHEMA_VERSION);
    zedc_describe_options(zedc_put_object(report->root, "settings"), ZEDC_ANALYSIS_OPTIONS);
    zedc_value *simulation = zedc_put_object(report->root, "simulation");
    zedc_describe_options(zedc_put_object(simulation, "settings"), ZEDC_SIMULATION_OPTIONS);
    describe_parts(job->keep, zedc_put_object(simulation, "quantities"), simulated, ZEDC_COUNT(simulated));
    describe_stages(zedc_put_object(report->root, "stages"));
    describe_sections(job->keep, report->root);
    describe_parts(job->keep, zedc_put_object(report->root, "statistics"), statistics, ZEDC_COUNT(statistics));
    zedc_describe_unit_systems(zedc_put_object(report->root, "unit_systems"));
    zedc_value *methods = zedc_put_object(report->root, "methods");
    for (const zedc_zc_method *method = zedc_published_methods;
         method < zedc_published_methods + zedc_published_method_count; method++) {
        zedc_value *row = zedc_put_object(methods, method->id);
        zedc_put_text(row, "label", zedc_method_label(job->scratch, method, 1));
        zedc_put_text(row, "domain", zedc_is_frequency_domain(method) ? "frequency" : "time");
        zedc_put_text(row, "source", method->source);
        zedc_put_flag(row, "in_group_mean", method->in_group_mean);
    }
    zedc_describe_warnings(zedc_put_object(report->root, "warnings"));
    zedc_value *units = zedc_put_object(report->root, "unit_factors");
    for (size_t i = 0; i < zedc_unit_count; i++)
        zedc_put_number(units, zedc_units[i].name, zedc_units[i].factor);
    return ZEDC_OK;
}

zedc_status zedc_describe(zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, NULL, NULL, report, error);
}

/* The dictionary: every setting, quantity and method, from the rows that define them. */
#include "analysis/report.h"
#include "analysis/simulate.h"
#include "analysis/treatments.h"
#include "base/units.h"
#include "methods/energy.h"
#include "methods/intensity.h"
#include "methods/mgd/mgd.h"
#include "methods/summary.h"
#include "methods/wavelet/wavelet.h"
#include "settings/options.h"
#include "stats/cohort.h"

static const zedc_section *const sections[] = {
    &zedc_recording_section,        &zedc_channel_section,    &zedc_beats_section,
    &zedc_summary_section,          &zedc_impedance_section,  &zedc_zc_section,
    &zedc_recommended_section,      &zedc_zc_method_section,  &zedc_zc_frequency_section,
    &zedc_zc_time_section,          &zedc_separation_section, &zedc_intensity_section,
    &zedc_wave_speed_section,       &zedc_wave_section,       &zedc_energy_section,
    &zedc_energy_frequency_section, &zedc_wavelet_section,    &zedc_wavelet_phase_section,
    &zedc_wavelet_check_section,    &zedc_mgd_section,        &zedc_mgd_waves_section,
    &zedc_landmark_section,         &zedc_gaussian_section,   &zedc_mgd_triangle_section,
    &zedc_average_section,
};

static const zedc_section *const statistics[] = {&zedc_group_section, &zedc_anova_section, &zedc_pair_section,
                                                 &zedc_regression_section, &zedc_agreement_section};

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    (void)input;
    zedc_put_text(report->root, "version", ZEDC_VERSION);
    zedc_put_number(report->root, "schema_version", ZEDC_SCHEMA_VERSION);
    zedc_describe_options(job->keep, zedc_put_object(report->root, "settings"), ZEDC_ANALYSIS_OPTIONS);
    zedc_value *simulation = zedc_put_object(report->root, "simulation");
    zedc_describe_options(job->keep, zedc_put_object(simulation, "settings"), ZEDC_SIMULATION_OPTIONS);
    zedc_value *simulated = zedc_put_object(simulation, "quantities");
    zedc_describe_section(job->keep, simulated, &zedc_truth_section);
    zedc_describe_section(job->keep, simulated, &zedc_columns_section);
    zedc_value *quantities = zedc_put_object(report->root, "quantities");
    for (size_t i = 0; i < ZEDC_COUNT(sections); i++)
        zedc_describe_section(job->keep, quantities, sections[i]);
    zedc_value *figures = zedc_put_object(report->root, "statistics");
    for (size_t i = 0; i < ZEDC_COUNT(statistics); i++)
        zedc_describe_section(job->keep, figures, statistics[i]);
    zedc_value *methods = zedc_put_object(report->root, "methods");
    for (const zedc_zc_method *method = zedc_published_methods;
         method < zedc_published_methods + zedc_published_method_count; method++) {
        zedc_value *row = zedc_put_object(methods, method->id);
        zedc_put_text(row, "label", zedc_method_label(job->scratch, method, 1));
        zedc_put_text(row, "domain", zedc_is_frequency_domain(method) ? "frequency" : "time");
        zedc_put_text(row, "source", method->source);
        zedc_put_flag(row, "in_group_mean", method->in_group_mean);
    }
    zedc_value *warnings = zedc_put_object(report->root, "warnings");
    for (const zedc_warning_kind *kind = zedc_warning_kinds; kind < zedc_warning_kinds + ZEDC_WARN_COUNT; kind++) {
        zedc_value *row = zedc_put_object(warnings, kind->code);
        zedc_put_text(row, "topic", kind->topic);
        zedc_put_text(row, "meaning", kind->meaning);
    }
    zedc_value *units = zedc_put_object(report->root, "unit_factors");
    for (size_t i = 0; i < zedc_unit_count; i++)
        zedc_put_number(units, zedc_units[i].name, zedc_units[i].factor);
    return ZEDC_OK;
}

zedc_status zedc_describe(zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, NULL, NULL, report, error);
}

/* From tables to reports. The caller frees each report with zedc_report_free. */
#ifndef ZEDC_ANALYSIS_H
#define ZEDC_ANALYSIS_H

#include "zedc/report.h"
#include "zedc/table.h"

ZEDC_BEGIN_DECLS

/* The whole analysis. `second` is NULL, or holds the other signal when it was recorded separately. */
zedc_status zedc_analyze(const zedc_table *table, const zedc_table *second, const zedc_settings *settings,
                         zedc_report **report, zedc_error *error);

/* An analysis that stays open, to be repeated with other settings. It keeps the result of each stage, and runs a
 * stage again only when something that it depends on has changed. The tables must outlive it. It and its reports
 * belong to one thread at a time, and may be freed in any order. NULL when out of memory. */
typedef struct zedc_analysis zedc_analysis;
zedc_analysis *zedc_analysis_create(const zedc_table *table, const zedc_table *second);
void zedc_analysis_free(zedc_analysis *analysis);

/* What zedc_analyze would give. `sections` is NULL, or lists the only ones that are wanted, as in "beats,zc". The
 * others are then neither computed nor reported, and nor are their warnings. A failure leaves the analysis usable.
 */
zedc_status zedc_analysis_report(zedc_analysis *analysis, const zedc_settings *settings, const char *sections,
                                 zedc_report **report, zedc_error *error);

/* The names of the stages that had to run for the last report, by index from 0; NULL after the last. */
const char *zedc_analysis_stage_run(const zedc_analysis *analysis, size_t index);

/* How a table was read, and what each column is taken for. Succeeds also where the analysis would stop at a
 * question, and then holds that question. */
zedc_status zedc_inspect(const zedc_table *table, const zedc_settings *settings, zedc_report **report,
                         zedc_error *error);

/* A simulated recording of a virtual artery, under "columns", with its exact impedance and Zc under "truth".
 * The settings come from zedc_simulation_settings_create. The same settings always give the same recording. */
zedc_status zedc_simulate(const zedc_settings *settings, zedc_report **report, zedc_error *error);

/* The version, and the label, unit and definition of every setting, quantity and method. */
zedc_status zedc_describe(zedc_report **report, zedc_error *error);

/* Points for drawing a channel ("pressure", "flow", "ecg", ...) of an analyzed recording between two times.
 * Where there are more than `capacity` samples, the lowest and highest of each stretch are kept, so that peaks
 * survive. A gap gives NaN. Returns the number of points, 0 for an absent channel or a capacity under 2.
 * The tables that were analyzed must still exist. */
size_t zedc_report_trace(const zedc_report *report, const char *channel, double from_s, double to_s, double *time_s,
                         double *values, size_t capacity);

ZEDC_END_DECLS

#endif

/* From tables to reports. The caller frees each report with zedc_report_free. */
#ifndef ZEDC_ANALYSIS_H
#define ZEDC_ANALYSIS_H

#include "zedc/report.h"
#include "zedc/table.h"

/* The whole analysis. `second` is NULL, or holds the other signal when it was recorded separately. */
zedc_status zedc_analyze(const zedc_table *table, const zedc_table *second, const zedc_settings *settings,
                         zedc_report **report, zedc_error *error);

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

#endif

/* The result of one recording, or of one stretch of it. */
#ifndef ZEDC_ANALYSIS_RESULT_H
#define ZEDC_ANALYSIS_RESULT_H

#include "analysis/analysis.h"

/* Writes it under `root`, with the job's settings and warnings. `wanted` has a flag for each section. Unless it is
 * NULL, `*shown` becomes the outcome that the traces are drawn from. */
zedc_status zedc_write_result(zedc_pipeline *pipeline, const zedc_job *job, const bool *wanted, zedc_value *root,
                              zedc_outcome **shown);

void zedc_put_marker(zedc_value *list, double time_s, const char *text);

#endif

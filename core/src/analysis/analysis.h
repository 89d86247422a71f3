/* What the parts of an analysis share. */
#ifndef ZEDC_ANALYSIS_INTERNAL_H
#define ZEDC_ANALYSIS_INTERNAL_H

#include "pipeline/pipeline.h"
#include "report/report.h"
#include "zedc/analysis.h"

/* Lets a report draw the recording, whatever becomes of the analysis. `shown` is the outcome of that stage. */
void zedc_keep_traces(zedc_report *report, zedc_outcome *shown);

#endif

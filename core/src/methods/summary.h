/* The pressures and flows of a beat, in the usual clinical terms. */
#ifndef ZEDC_SUMMARY_H
#define ZEDC_SUMMARY_H

#include "base/fields.h"
#include "zedc/beat.h"

extern const zedc_section zedc_summary_section;

/* The beat's flow is NULL when there is no volume flow; `velocity` is NULL when there is none. */
void zedc_report_summary(zedc_value *object, const zedc_beat *beat, const double *velocity);

#endif

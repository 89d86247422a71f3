/* The pressures and flows of a beat, in the usual clinical terms. */
#ifndef ZEDC_SUMMARY_H
#define ZEDC_SUMMARY_H

#include "sections/section.h"

typedef struct {
    zedc_quantity mean_pressure, systolic_pressure, diastolic_pressure, pulse_pressure, mean_flow, peak_flow,
        stroke_volume, mean_velocity, peak_velocity, vti_cm, ejection_time_ms;
} zedc_summary;

ZEDC_DECLARE_SECTION(summary, zedc_summary)

#endif

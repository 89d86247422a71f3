/* Impedance and Zc of a study, by one of the three treatments of several beats (Qureshi 2018, case 3). */
#ifndef ZEDC_TREATMENTS_H
#define ZEDC_TREATMENTS_H

#include "analysis/study.h"
#include "methods/impedance.h"
#include "methods/recommended.h"

typedef struct {
    zedc_zc_plan plan;
    zedc_spectrum ensemble; /* of the average beat */
    zedc_spectrum spectrum; /* by the chosen treatment */
    zedc_spread spread;
    zedc_zc_estimates zc;
    zedc_recommended recommended;
} zedc_findings;

zedc_status zedc_treat_beats(const zedc_job *job, const zedc_study *study, zedc_findings *findings);

#endif

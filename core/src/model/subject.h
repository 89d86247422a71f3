/* A virtual subject: a preset, varied at random and by the settings. */
#ifndef ZEDC_SUBJECT_H
#define ZEDC_SUBJECT_H

#include "model/tree.h"
#include "zedc/settings.h"

/* Pa·s/m³ in one mmHg·s/mL. */
#define ZEDC_SI_PER_CLINICAL (ZEDC_PA_PER_MMHG * 1e6)

typedef struct {
    zedc_tree tree;
    const char *title;
    double heart_rate_bpm, stroke_volume_ml, ejection_s;
    double peak_at;  /* the share of ejection at which flow peaks */
    double backflow; /* its depth, as a share of peak flow */
    double breath_rate_bpm, rate_hz;
} zedc_subject;

/* What a drug multiplies. */
typedef struct {
    double stiffness, resistance, heart_rate, output;
} zedc_effect;

void zedc_make_subject(const zedc_settings *settings, zedc_effect effect, zedc_subject *subject);

#endif

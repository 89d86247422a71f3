/* The stages from a recording to the average of its sound beats. */
#ifndef ZEDC_ENSEMBLE_H
#define ZEDC_ENSEMBLE_H

#include "beats/average.h"
#include "methods/lag.h"
#include "stages/sensors.h"

typedef struct {
    zedc_recording recording; /* with the stated responses undone */
    zedc_cycles cycles;       /* judged */
    zedc_average average;     /* flow is moved only by the cycles' shift */
    zedc_flow_pattern pattern;
    double lag; /* as estimated, in samples of the recording; NaN unless flow ejects */
    zedc_corrections corrections;
    zedc_recording recorded; /* before them: damage shows only here */
    double flow_factor;      /* by which a stroke volume or a cardiac output scaled flow; else 0 */
} zedc_ensemble;

/* Of pressure behind flow. Both are 0 without flow. */
typedef struct {
    double estimated_s, removed_s;
    double removed; /* in samples of the recording */
} zedc_lag;

/* What the user sees of the recording. */
typedef struct {
    zedc_recording recording; /* when paired by beats, that of pressure */
    zedc_cycles cycles;
    zedc_recording apart; /* and then that of flow */
} zedc_shown;

ZEDC_DECLARE_STAGE(cycles, zedc_cut_recording)
ZEDC_DECLARE_STAGE(perturbed, zedc_cut_recording)
ZEDC_DECLARE_STAGE(corrected, zedc_cut_recording)
ZEDC_DECLARE_STAGE(unscaled, zedc_ensemble)
/* The same, with flow scaled to a given stroke volume or cardiac output. */
ZEDC_DECLARE_STAGE(averaged, zedc_ensemble)
ZEDC_DECLARE_STAGE(lag, zedc_lag)
/* The same as `averaged`, with a recorded lumen put in step with both pressure and flow. */
ZEDC_DECLARE_STAGE(ensemble, zedc_ensemble)
ZEDC_DECLARE_STAGE(shown, zedc_shown)

#endif

/* The stages that say what the sensors were, and which of their responses are undone. */
#ifndef ZEDC_SENSOR_STAGES_H
#define ZEDC_SENSOR_STAGES_H

#include "sensors/undo.h"
#include "stages/flush.h"

ZEDC_DECLARE_STAGE(instruments, zedc_instruments)
/* A stage of its own, so that stating a site or a kind of sensor does not average the beats again. */
ZEDC_DECLARE_STAGE(corrections, zedc_corrections)

/* Points the recording to corrected signals. Velocity is taken to come from the same sensor as flow. */
zedc_status zedc_correct_recording(const zedc_job *job, const zedc_corrections *corrections,
                                   zedc_cut_recording *cut);

#endif

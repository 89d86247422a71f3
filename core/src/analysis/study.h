/* A recording made ready for the methods: read, cut into beats, aligned and averaged. */
#ifndef ZEDC_STUDY_H
#define ZEDC_STUDY_H

#include "beats/average.h"
#include "methods/lag.h"

typedef struct {
    zedc_channels channels;
    /* What the methods read. Signals that share no clock give one merged beat here. */
    zedc_recording recording;
    zedc_cycles cycles;
    /* What the user sees: the same, or then the pressure's own recording, with the flow's in `apart`. */
    zedc_recording shown, apart;
    zedc_cycles shown_cycles;
    const char *pairing; /* NULL for one file */
    double apart_rate_bpm;

    zedc_average average; /* aligned, with the foot at a tenth of it */
    double foot;          /* in its samples: of flow where that ejects, else of pressure */
    double foot_in_cycle; /* the same foot, in samples of the recording after a beat's start */
    zedc_flow_pattern pattern;
    double lag_s, removed_lag_s;
    double flow_offset, removed_flow_offset;
} zedc_study;

static inline bool zedc_has_flow(const zedc_study *study) {
    return study->recording.values[ZEDC_ROLE_FLOW] != NULL;
}

zedc_status zedc_prepare_study(const zedc_job *job, const zedc_table *first, const zedc_table *second,
                               zedc_study *study);

zedc_status zedc_calibrate_by_cuff(const zedc_job *job, zedc_recording *recording);

/* Puts a recorded lumen in step with both pressure and flow, which are `lag` samples apart. */
zedc_status zedc_align_lumen(const zedc_job *job, zedc_study *study, double lag);

/* Brings flow from `study->apart` into `study->recording`. */
zedc_status zedc_pair_signals(const zedc_job *job, zedc_study *study);

/* Warns of what makes the numbers doubtful: an unsteady record, implausible values, odd flow. */
zedc_status zedc_check_study(const zedc_job *job, const zedc_study *study);
zedc_status zedc_check_rhythm(const zedc_job *job, const zedc_study *study);

extern const zedc_section zedc_recording_section, zedc_channel_section, zedc_beats_section, zedc_average_section;

void zedc_report_study(const zedc_job *job, const zedc_study *study, zedc_value *root);
void zedc_report_average(const zedc_job *job, const zedc_study *study, zedc_value *root);

#endif

/* Signals on one even time grid, in the standard units. */
#ifndef ZEDC_RECORDING_H
#define ZEDC_RECORDING_H

#include "recording/selection.h"

typedef struct {
    /* By role; NULL when absent, NaN in a gap. The diameter role holds the lumen's area in cm². Once
     * zedc_derive_flow has run, the flow role holds velocity where no flow can be had. */
    const double *values[ZEDC_ROLE_COUNT];
    size_t count;
    double rate_hz;
    double recorded_rate_hz; /* of the slower of pressure and flow, before any resampling */
    /* Of a slow channel that was interpolated: its converter's step, as a share of its range. Else 0. */
    double resolution[ZEDC_ROLE_COUNT];
    double start_s;  /* of the first sample, from the block's first row */
    double origin_s; /* the file's own time at that row */
    bool is_time_of_day;
    bool flow_is_velocity;
} zedc_recording;

/* The channel of the role `lead` and all that share its time column. Short gaps are bridged, with a warning. */
zedc_status zedc_load_recording(const zedc_job *job, const zedc_selection *selection, zedc_role lead,
                                zedc_recording *recording);

void zedc_crop(zedc_recording *recording, size_t first, size_t end);
/* Applies the settings "start" and "end". */
zedc_status zedc_crop_to_range(const zedc_job *job, zedc_recording *recording);
/* Drops the ends where pressure or flow is missing, and refuses a signal that is empty or flat. */
zedc_status zedc_crop_to_signals(const zedc_job *job, zedc_recording *recording);

/* Applies "invert_flow". */
zedc_status zedc_orient_flow(const zedc_job *job, zedc_recording *recording);
/* Fills the flow role from velocity where there is no flow, times the area where that is known. */
zedc_status zedc_derive_flow(const zedc_job *job, zedc_recording *recording);
/* The area that the settings give, in cm²; or NaN. */
double zedc_given_area(const zedc_settings *settings);

/* Applies the "perturb" settings. `periodic` tells that the recording is exactly one period. */
zedc_status zedc_perturb(const zedc_job *job, zedc_recording *recording, bool periodic);

/* Bridges gaps of a few samples, and the steps of a channel that was sampled more slowly than the rows. */
zedc_status zedc_fill_gaps(const zedc_job *job, zedc_recording *recording, zedc_role role);

/* For a channel that holds each value for several rows: their number, and a copy with NaN for the repeats.
 * Otherwise 1, and `*values` stays. */
zedc_status zedc_drop_held_values(zedc_pool *pool, const double **values, size_t count, double *rows_a_sample);

#endif

/* Signals on one even time grid, in the standard units. */
#ifndef ZEDC_RECORDING_H
#define ZEDC_RECORDING_H

#include "channels/channels.h"

typedef struct {
    /* By role; NULL when absent, NaN in a gap. Once zedc_derive_flow has run, the flow role holds velocity where no
     * flow can be had. */
    const double *values[ZEDC_ROLE_COUNT];
    size_t count;
    double rate_hz;
    double recorded_rate_hz; /* of the slower of pressure and flow, before any resampling */
    /* Of a slow channel that was interpolated: its converter's step, as a share of its range. Else 0. */
    double resolution[ZEDC_ROLE_COUNT];
    double start_s; /* of the first sample, on the clock */
    zedc_clock clock;
    bool flow_is_velocity;
    const char *flow_scaled_by; /* what gave flow its scale; NULL where that is the unit of its column */
} zedc_recording;

/* Puts the signal of the role `lead`, and all that share its clock, on the grid of the faster of pressure and flow.
 */
zedc_status zedc_join_channels(const zedc_job *job, const zedc_channels *channels, zedc_role lead,
                               zedc_recording *recording);

/* `count` samples of a channel, from `start_s` on at another rate; NULL when out of memory. */
double *zedc_resample_channel(zedc_pool *pool, const zedc_channel *channel, double start_s, double rate_hz,
                              size_t count);

void zedc_crop(zedc_recording *recording, size_t first, size_t end);
/* To the times that two settings give, if they do. */
zedc_status zedc_crop_between(const zedc_job *job, zedc_option_id start, zedc_option_id stop,
                              zedc_recording *recording);
/* Applies the settings "start" and "end". */
zedc_status zedc_crop_to_range(const zedc_job *job, zedc_recording *recording);
/* Drops the ends where pressure or flow is missing, and refuses a signal that is empty or flat. */
zedc_status zedc_crop_to_signals(const zedc_job *job, zedc_recording *recording);

/* Points `*x` to a copy that is `factor` times as large, unless it is NULL. */
zedc_status zedc_multiply(zedc_pool *pool, const double **x, size_t count, double factor);

/* Applies "invert_flow". */
zedc_status zedc_orient_flow(const zedc_job *job, zedc_recording *recording);
/* Fills the flow role from velocity where there is no flow, times the area where that is known. */
zedc_status zedc_derive_flow(const zedc_job *job, zedc_recording *recording);
/* The area that the settings give, in cm²; or NaN. */
double zedc_given_area(const zedc_settings *settings);

/* Applies the "perturb" settings. `periodic` tells that the recording is exactly one period. */
zedc_status zedc_perturb(const zedc_job *job, zedc_recording *recording, bool periodic);

#endif

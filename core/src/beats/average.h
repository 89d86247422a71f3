/* The ensemble average of the sound beats. */
#ifndef ZEDC_AVERAGE_H
#define ZEDC_AVERAGE_H

#include "beats/cycles.h"
#include "zedc/beat.h"

typedef struct {
    const double *mean[ZEDC_ROLE_COUNT]; /* for pressure, flow, velocity and area; NULL when absent */
    const double *sd[ZEDC_ROLE_COUNT];   /* between beats; NULL for a single one */
    size_t count;
    double rate_hz; /* count / rate_hz is exactly the mean period */
    double length;  /* that period in samples of the recording */
    bool is_pair;   /* the period holds two beats, as in bigeminy */
} zedc_average;

static inline double zedc_beats_a_period(const zedc_average *average) {
    return average->is_pair ? 2 : 1;
}

static inline double zedc_heart_rate_bpm(const zedc_average *average) {
    return zedc_beats_a_period(average) * 60 * average->rate_hz / average->count;
}

/* Over the time of one beat: of flow, the stroke volume. */
double zedc_integral_of_beat(const zedc_average *average, zedc_role role);

/* Where the rhythm is not regular, the sound beats give the form, and all beats the length and the means. */
zedc_status zedc_average_beats(const zedc_job *job, const zedc_recording *recording, const zedc_cycles *cycles,
                               zedc_average *average);

/* These two point `average` to new arrays, and leave the old ones as they are. */

/* Makes sample `first` the first one. */
zedc_status zedc_rotate_average(zedc_pool *pool, zedc_average *average, ptrdiff_t first);
/* Delays flow and velocity by any number of samples. */
zedc_status zedc_delay_flow(const zedc_job *job, zedc_average *average, double delay);

static inline zedc_beat zedc_average_as_beat(const zedc_average *average) {
    return (zedc_beat){average->mean[ZEDC_ROLE_PRESSURE], average->mean[ZEDC_ROLE_FLOW], average->count,
                       average->rate_hz};
}

#endif

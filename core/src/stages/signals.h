/* The stages from tables to the recording that is analyzed. */
#ifndef ZEDC_SIGNALS_H
#define ZEDC_SIGNALS_H

#include "beats/cycles.h"
#include "pipeline/stage.h"
#include "recording/tracing.h"

/* The pipeline's source. */
typedef struct {
    const zedc_table *first, *second;
} zedc_tables;

typedef struct {
    /* What the methods read. Signals that were paired by beats give one merged beat here. */
    zedc_recording recording;
    /* Flow on a clock of its own. It is empty without one, and once the two are paired by time. */
    zedc_recording apart;
    const char *pairing;                           /* "time", "beats", or NULL for one clock */
    size_t traced_ejections;                       /* where flow was traced in ejection alone; else 0 */
    zedc_tracing tracings[ZEDC_ROLE_VELOCITY + 1]; /* those ejections, by role */
    size_t frames;                                 /* where flow is one beat of a few frames; else 0 */
    double frame_s;
    /* Only when paired by beats. */
    zedc_cycles merged_cycle;
    zedc_cut_recording own_pressure;
    double apart_rate_bpm; /* NaN for a lone ejection */
} zedc_signals;

static inline bool zedc_is_apart(const zedc_signals *signals) {
    return signals->apart.count > 0;
}

/* Whether flow has a file of its own, but as many samples as pressure and at the same rate. */
static inline bool zedc_share_their_grid(const zedc_signals *signals) {
    return signals->apart.count == signals->recording.count &&
           fabs(signals->apart.rate_hz / signals->recording.rate_hz - 1) * signals->apart.count < 1;
}

typedef struct {
    double period_s; /* the median; NaN where no beats are found */
    bool single;     /* the recording is that one period */
} zedc_pace;

/* Of pressure alone, for a stage that comes before the beats are found. It reads ZEDC_OPTIONS_OF_CYCLES. */
zedc_status zedc_find_pace(const zedc_job *job, const zedc_recording *recording, zedc_pace *pace);

ZEDC_DECLARE_STAGE(channels, zedc_channels)
/* On one grid for each clock, with flow the right way round. */
ZEDC_DECLARE_STAGE(joined, zedc_signals)
ZEDC_DECLARE_STAGE(calibrated, zedc_signals)
/* With a diastole for flow that was traced in ejection alone, or whose frames end early. */
ZEDC_DECLARE_STAGE(traced, zedc_signals)
ZEDC_DECLARE_STAGE(framed, zedc_signals)
ZEDC_DECLARE_STAGE(paired, zedc_signals)
/* Within the chosen range, and with flow derived from velocity. */
ZEDC_DECLARE_STAGE(signals, zedc_signals)

#define ZEDC_OPTIONS_OF_CYCLES ZEDC_OPT_SINGLE_BEAT, ZEDC_OPT_HEART_RATE, ZEDC_OPT_ADD_BEATS, ZEDC_OPT_REMOVE_BEATS
/* What finding and judging beats reads, for a stage that does so on the way. */
#define ZEDC_OPTIONS_OF_OWN_BEATS                                                                                  \
    ZEDC_OPT_START, ZEDC_OPT_END, ZEDC_OPTIONS_OF_CYCLES, ZEDC_OPT_EXCLUDE_BEATS, ZEDC_OPT_INCLUDE_BEATS

#endif

/* The signals of an analysis, each at its own rate and in the standard unit. Nothing after this knows of files,
 * columns or formats. */
#ifndef ZEDC_CHANNELS_H
#define ZEDC_CHANNELS_H

#include "base/job.h"
#include "formats/roles.h"
#include "settings/options.h"
#include "zedc/table.h"

/* What a channel's start is counted from. Channels on one clock can be set side by side as they are. */
typedef struct {
    size_t id;
    double origin_s;     /* the file's own time there */
    bool is_time_of_day; /* or since an epoch, so that another clock can be compared with it */
} zedc_clock;

/* Where a signal came from, to tell the user. */
typedef struct {
    size_t file, column; /* from 1 */
    const char *unit;    /* that it was read in; NULL where the scale does not matter */
    bool unit_assumed;
} zedc_origin;

typedef struct {
    const double *time_s, *values; /* the times rise strictly */
    size_t count;
} zedc_points;

/* How the rows of a signal came by their times. */
typedef enum {
    ZEDC_EVENLY_TIMED,
    ZEDC_UNEVENLY_TIMED,
    ZEDC_TIMED_BY_HEART_RATE, /* they are the frames of one beat */
    ZEDC_NOT_YET_TIMED        /* the same, and their rate is provisional until pressure's period is known */
} zedc_timing;

typedef struct {
    zedc_channel channel; /* its samples are NULL where the role is not filled, and NaN in a gap */
    zedc_clock clock;
    zedc_origin origin;
    double recorded_rate_hz; /* lower than the channel's where values were held or left out to fill a file's rows */
    double resolution;       /* of such a channel: its converter's step, as a share of its range. Else 0. */
    zedc_timing timing;
    zedc_points points; /* of a flow or velocity that may have been traced */
} zedc_signal;

/* A comment of the file, or a change in its column of event codes. */
typedef struct {
    double time_s;
    const char *text;
} zedc_marker;

typedef struct {
    const zedc_marker *items; /* in the order of time */
    size_t count;
} zedc_markers;

typedef struct {
    zedc_markers markers;                 /* of pressure's file */
    zedc_signal signals[ZEDC_ROLE_COUNT]; /* on the clock of pressure or on that of flow */
    size_t block;                         /* of pressure's file, from 1 */
    bool by_cuff;                         /* pressure has only its shape, and cuff readings give its scale */
} zedc_channels;

/* Chooses blocks, columns and units, and bridges short gaps. `second` may be NULL. The samples may be the tables'
 * own arrays. */
zedc_status zedc_read_channels(const zedc_job *job, const zedc_table *first, const zedc_table *second,
                               zedc_channels *channels);

static inline bool zedc_has_signal(const zedc_channels *channels, zedc_role role) {
    return channels->signals[role].channel.samples != NULL;
}

/* The options for units are in the order of the roles. */
static inline zedc_option_id zedc_unit_option(zedc_role role) {
    return (zedc_option_id)(ZEDC_OPT_TIME_UNIT + (role - ZEDC_ROLE_TIME));
}

/* Flow where that was recorded, else velocity. */
static inline zedc_role zedc_flow_role(const zedc_channels *channels) {
    return zedc_has_signal(channels, ZEDC_ROLE_FLOW) ? ZEDC_ROLE_FLOW : ZEDC_ROLE_VELOCITY;
}

#endif

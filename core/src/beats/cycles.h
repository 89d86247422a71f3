/* A recording cut into beats, and which of them are fit to use. */
#ifndef ZEDC_CYCLES_H
#define ZEDC_CYCLES_H

#include "beats/rhythm.h"
#include "recording/recording.h"

typedef enum {
    ZEDC_SOUND,
    ZEDC_FAULT_CUT_OFF,
    ZEDC_FAULT_GAP,
    ZEDC_FAULT_FLAT,
    ZEDC_FAULT_CLIPPED,
    ZEDC_FAULT_ARTIFACT,
    ZEDC_FAULT_INTERRUPTED,
    ZEDC_FAULT_ECTOPIC,
    ZEDC_FAULT_AFTER_ECTOPIC,
    ZEDC_FAULT_LENGTH,
    ZEDC_FAULT_SHAPE,
    ZEDC_FAULT_USER,
    ZEDC_FAULT_COUNT
} zedc_fault;

typedef struct {
    double start, end; /* in samples */
    zedc_fault fault;
    double second; /* in bigeminy a cycle is a pair, and its premature beat starts here; else 0 */
} zedc_cycle;

typedef struct {
    zedc_cycle *items;
    size_t count, used;
    double period; /* the median length */
    zedc_role lead;
    bool single; /* the recording is exactly one period */
    bool from_ecg;
    bool irregular;    /* so many beats are early or late that there is no steady rhythm to compare with */
    bool kept_clipped; /* the only beat is clipped */
    double flow_shift; /* flow is read this many samples before pressure, which undoes a long lag */
    zedc_rhythm rhythm;
    zedc_role witness; /* the signal that settled what a beat is */
    double other_rate; /* of a second reading that is about as likely, as a multiple of this one's; else 0 */
    bool upside_down;
} zedc_cycles;

typedef struct {
    zedc_recording recording;
    zedc_cycles cycles;
} zedc_cut_recording;

static inline zedc_cycle zedc_cycle_earlier_by(zedc_cycle cycle, double samples) {
    cycle.start -= samples;
    cycle.end -= samples;
    cycle.second -= cycle.second > 0 ? samples : 0;
    return cycle;
}

static inline size_t zedc_beats_in(const zedc_cycle *cycle) {
    return cycle->second > 0 ? 2 : 1;
}

/* Beats that differ in length and size by the nature of their rhythm. */
static inline bool zedc_is_uneven(const zedc_cycles *cycles) {
    return cycles->rhythm == ZEDC_RHYTHM_FIBRILLATION || cycles->rhythm == ZEDC_RHYTHM_IRREGULAR;
}

/* Whether it is a beat of the heart that was recorded whole, and that the user wants, whatever its timing and form.
 */
static inline bool zedc_counts_as_beat(const zedc_cycle *cycle) {
    return cycle->fault == ZEDC_SOUND || (cycle->fault > ZEDC_FAULT_ARTIFACT && cycle->fault != ZEDC_FAULT_USER);
}

/* Whether early and late beats belong to the rhythm. Under a pump that only pressure tells of, an odd interval is
 * more likely a missed mark than an odd beat. */
static inline bool zedc_counts_all_beats(const zedc_cycles *cycles) {
    return cycles->rhythm != ZEDC_RHYTHM_REGULAR && !cycles->single &&
           !(cycles->rhythm == ZEDC_RHYTHM_BALLOON_PUMP && cycles->witness == ZEDC_ROLE_PRESSURE);
}

/* Whether it has a part in the heart rate, and in mean pressure and flow. */
static inline bool zedc_counts_in_means(const zedc_cycles *cycles, const zedc_cycle *cycle) {
    return zedc_counts_all_beats(cycles) ? zedc_counts_as_beat(cycle) : cycle->fault == ZEDC_SOUND;
}

/* The beats in all cycles, or in the sound ones. */
size_t zedc_count_beats(const zedc_cycles *cycles, bool only_sound);

/* How many samples of a beat may lie outside the recording. */
static inline double zedc_edge_slack(double period) {
    return 0.005 * period + 1;
}

/* Finds the beats in the signal `lead`. A recording of one beat loses a last row that repeats the first. */
zedc_status zedc_find_cycles(const zedc_job *job, zedc_recording *recording, zedc_role lead, zedc_cycles *cycles);

/* Sets each beat's fault. With `by_user`, the settings have the last word. Refuses when no beat is left. */
zedc_status zedc_judge_cycles(const zedc_job *job, const zedc_recording *recording, bool by_user,
                              zedc_cycles *cycles);
void zedc_tell_of_faults(const zedc_job *job, const zedc_cycles *cycles);

const char *zedc_fault_code(zedc_fault fault);
const char *zedc_fault_reason(zedc_fault fault);

#endif

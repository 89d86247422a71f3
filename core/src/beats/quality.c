/* Which beats to set aside, and why. */
#include "beats/damage.h"
#include "beats/line.h"
#include "formats/names.h"
#include "settings/options.h"
#include "signal/statistics.h"

/* Lengths, as shares of the neighbors' median. Breathing and a steady rhythm keep within the first two. */
#define PREMATURE 0.8
#define OVERLONG 1.3
#define NEIGHBORS 7 /* on either side: they outnumber a short run of ectopic beats */
/* Shares of the whole record's median. The first serves where neighbors are no guide; beyond the others, a beat
 * belongs to another heart rate than the average. */
#define SHORT_IN_IRREGULAR 0.75
#define FAR_SHORTER 0.6
#define FAR_LONGER 1.6
/* With more odd beats than both of these, there is no steady rhythm to compare a beat with. */
#define FEW_ODD_BEATS 2
#define IRREGULAR_SHARE 0.3
/* The least correlation of beats with their median. Noise that is cut at its own upstrokes reaches some, and more
 * where only its regular stretches are kept; a signal that did not set the cuts gets no such help. */
#define LIKENESS_OF_LEAD 0.7
#define LIKENESS_IF_IRREGULAR 0.88
#define LIKENESS_OF_OTHER 0.5

static const struct {
    const char *code, *reason;
} faults[ZEDC_FAULT_COUNT] = {
    [ZEDC_FAULT_CUT_OFF] = {"cut_off", "cut off by the start or end of the recording"},
    [ZEDC_FAULT_GAP] = {"gap", "samples are missing"},
    [ZEDC_FAULT_FLAT] = {"flat", "a signal is flat"},
    [ZEDC_FAULT_CLIPPED] = {"clipped", "a signal is clipped"},
    [ZEDC_FAULT_ARTIFACT] = {"artifact", "a flush or another large artifact"},
    [ZEDC_FAULT_INTERRUPTED] = {"interrupted", "cut short by a premature beat"},
    [ZEDC_FAULT_ECTOPIC] = {"ectopic", "premature or ectopic"},
    [ZEDC_FAULT_AFTER_ECTOPIC] = {"after_ectopic", "follows an ectopic beat or a pause"},
    [ZEDC_FAULT_LENGTH] = {"length", "much longer or shorter than the others"},
    [ZEDC_FAULT_SHAPE] = {"shape", "shaped unlike the others"},
    [ZEDC_FAULT_USER] = {"user", "left out by you"},
};

const char *zedc_fault_code(zedc_fault fault) {
    return faults[fault].code;
}

const char *zedc_fault_reason(zedc_fault fault) {
    return faults[fault].reason;
}

static void mark(zedc_cycles *cycles, size_t b, zedc_fault fault) {
    if (b < cycles->count && cycles->items[b].fault == ZEDC_SOUND)
        cycles->items[b].fault = fault;
}

static void mark_cut_off(const zedc_recording *recording, zedc_cycles *cycles) {
    double slack = zedc_edge_slack(cycles->period), shift = cycles->flow_shift;
    for (size_t b = 0; b < cycles->count; b++) {
        zedc_cycle *cycle = &cycles->items[b];
        bool outside =
            cycle->start - fmax(shift, 0) < -slack || cycle->end - fmin(shift, 0) > recording->count + slack;
        cycle->fault = !cycles->single && (outside || b + 1 == cycles->count) ? ZEDC_FAULT_CUT_OFF : ZEDC_SOUND;
    }
    if (cycles->rhythm == ZEDC_RHYTHM_BIGEMINY && zedc_beats_in(cycles->items) == 1)
        cycles->items[0].fault = ZEDC_FAULT_CUT_OFF;
}

static zedc_status mark_timing(zedc_pool *scratch, zedc_cycles *cycles) {
    size_t whole = cycles->count - 1, odd = 0;
    double *length = zedc_doubles(scratch, whole), *ratio = zedc_doubles(scratch, whole);
    if (!length || !ratio)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t b = 0; b < whole; b++)
        length[b] = cycles->items[b].end - cycles->items[b].start;
    for (size_t b = 0; b < whole; b++) {
        ratio[b] = length[b] / zedc_local_median(length, whole, b, NEIGHBORS);
        odd += ratio[b] < PREMATURE || ratio[b] > OVERLONG;
    }
    bool paired = cycles->rhythm == ZEDC_RHYTHM_BIGEMINY;
    cycles->irregular = zedc_is_uneven(cycles) || (odd > FEW_ODD_BEATS && odd > IRREGULAR_SHARE * whole);
    for (size_t b = 0; b < whole; b++) {
        double overall = length[b] / cycles->period;
        /* After damage, the next upstroke may be the damage's own end. */
        bool trusted = cycles->items[b].fault == ZEDC_SOUND || cycles->items[b].fault > ZEDC_FAULT_ARTIFACT;
        if (cycles->irregular || paired || !trusted) {
            if (overall < SHORT_IN_IRREGULAR || overall > OVERLONG ||
                (paired && zedc_beats_in(&cycles->items[b]) == 1))
                mark(cycles, b, ZEDC_FAULT_LENGTH);
        } else if (ratio[b] < PREMATURE) {
            mark(cycles, b, ZEDC_FAULT_INTERRUPTED);
            if (cycles->items[b + 1].fault == ZEDC_FAULT_AFTER_ECTOPIC)
                cycles->items[b + 1].fault = ZEDC_SOUND;
            mark(cycles, b + 1, ZEDC_FAULT_ECTOPIC);
            mark(cycles, b + 2, ZEDC_FAULT_AFTER_ECTOPIC);
        } else if (ratio[b] > OVERLONG) {
            mark(cycles, b, ZEDC_FAULT_LENGTH);
            mark(cycles, b + 1, ZEDC_FAULT_AFTER_ECTOPIC);
        } else if (overall < FAR_SHORTER || overall > FAR_LONGER) {
            mark(cycles, b, ZEDC_FAULT_LENGTH);
        }
    }
    return ZEDC_OK;
}

/* Either beat of a pair stands for both. */
static zedc_status apply_user_choices(const zedc_job *job, zedc_cycles *cycles) {
    size_t beats = zedc_count_beats(cycles, false);
    bool *out = zedc_take(job->scratch, beats + 1, sizeof *out),
         *in = zedc_take(job->scratch, beats + 1, sizeof *in);
    if (!out || !in)
        return ZEDC_OUT_OF_MEMORY;
    size_t highest = zedc_max_size(zedc_mark_listed(job->settings, ZEDC_OPT_EXCLUDE_BEATS, out, beats + 1),
                                   zedc_mark_listed(job->settings, ZEDC_OPT_INCLUDE_BEATS, in, beats + 1));
    if (highest > beats)
        zedc_warn(job, ZEDC_WARN_NO_SUCH_BEAT, "exclude_beats",
                  "The settings name beat %zu, but there are only %zu.", highest, beats);
    for (size_t b = 0, last = 0; b < cycles->count; b++) {
        size_t first = last + 1;
        last += zedc_beats_in(&cycles->items[b]);
        if ((in[first] || in[last]) && cycles->items[b].fault > ZEDC_FAULT_GAP)
            cycles->items[b].fault = ZEDC_SOUND;
        if (out[first] || out[last])
            mark(cycles, b, ZEDC_FAULT_USER);
    }
    return ZEDC_OK;
}

/* Lists the faults with their counts, without the expected ones unless `all` is set. Returns their total. */
static size_t list_faults(const zedc_cycles *cycles, bool all, char *list, size_t capacity) {
    size_t tally[ZEDC_FAULT_COUNT] = {0}, total = 0;
    for (size_t b = 0; b < cycles->count; b++)
        tally[cycles->items[b].fault] += zedc_beats_in(&cycles->items[b]);
    for (zedc_fault fault = ZEDC_FAULT_CUT_OFF; fault < ZEDC_FAULT_COUNT; fault++)
        if (tally[fault] > 0 && (all || (fault != ZEDC_FAULT_CUT_OFF && fault != ZEDC_FAULT_USER))) {
            zedc_append(list, capacity, "%s%s (%zu)", *list ? "; " : "", faults[fault].reason, tally[fault]);
            total += tally[fault];
        }
    return total;
}

void zedc_tell_of_faults(const zedc_job *job, const zedc_cycles *cycles) {
    char list[600] = "";
    size_t damaged = list_faults(cycles, false, list, sizeof list);
    if (damaged > 0)
        zedc_warn(job, ZEDC_WARN_BEATS_SET_ASIDE, NULL, "%zu of %zu beats%s %s set aside: %s.", damaged,
                  zedc_count_beats(cycles, false), cycles->lead == ZEDC_ROLE_PRESSURE ? "" : " of flow",
                  damaged == 1 ? "was" : "were", list);
    if (cycles->kept_clipped)
        zedc_warn(job, ZEDC_WARN_CLIPPED, NULL,
                  "The beat looks clipped: a signal stays level at its extreme. That distorts "
                  "the harmonics and the loop. Record again with a wider range.");
    if (cycles->irregular && cycles->rhythm == ZEDC_RHYTHM_REGULAR)
        zedc_warn(
            job, ZEDC_WARN_IRREGULAR_RHYTHM, NULL,
            "The rhythm is irregular. Beats of about the median length were used, but impedance assumes a steady "
            "rhythm, so read the results with care.");
    if (cycles->rhythm != ZEDC_RHYTHM_REGULAR && cycles->lead != ZEDC_ROLE_PRESSURE)
        zedc_warn(job, ZEDC_WARN_IRREGULAR_RHYTHM, NULL,
                  "The rhythm of flow is not regular (%s), so read the results with care.",
                  zedc_rhythm_name(cycles->rhythm));
}

static zedc_status judge(const zedc_job *job, const zedc_recording *recording, zedc_cycles *cycles) {
    double likeness[ZEDC_ROLE_COUNT] = {0};
    mark_cut_off(recording, cycles);
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_FLOW; role++)
        if (recording->values[role])
            ZEDC_TRY(zedc_mark_damage(job->scratch, recording, role, cycles));
    cycles->kept_clipped = cycles->single && cycles->items[0].fault == ZEDC_FAULT_CLIPPED;
    if (cycles->kept_clipped)
        cycles->items[0].fault = ZEDC_SOUND;
    ZEDC_TRY(mark_timing(job->scratch, cycles));
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_FLOW; role++) {
        if (!recording->values[role])
            continue;
        ZEDC_TRY(zedc_mark_odd_shapes(job->scratch, recording, role, cycles, &likeness[role]));
        double least_of_lead = cycles->irregular ? LIKENESS_IF_IRREGULAR : LIKENESS_OF_LEAD;
        bool set_the_cuts = role == cycles->lead && (cycles->witness == role || !cycles->irregular);
        if (likeness[role] < (set_the_cuts ? least_of_lead : LIKENESS_OF_OTHER))
            return ZEDC_REFUSE(
                job->error, "no_heartbeat", zedc_role_name(role),
                "The %s has no waveform that repeats %s: it looks like noise. Check the column and the "
                "sensor, or choose a cleaner stretch.",
                zedc_role_name(role), role == cycles->lead ? "from beat to beat" : "with the pressure pulse");
    }
    return ZEDC_OK;
}

zedc_status zedc_judge_cycles(const zedc_job *job, const zedc_recording *recording, bool by_user,
                              zedc_cycles *cycles) {
    zedc_mark start = job->scratch->last;
    zedc_status status = judge(job, recording, cycles);
    if (status != ZEDC_OK && status != ZEDC_OUT_OF_MEMORY && cycles->lead == ZEDC_ROLE_PRESSURE)
        ZEDC_TRY(zedc_refuse_bad_line(job, recording, cycles->period));
    ZEDC_TRY(status);
    if (by_user)
        ZEDC_TRY(apply_user_choices(job, cycles));
    zedc_release(job->scratch, start);
    char list[600] = "";
    list_faults(cycles, true, list, sizeof list);
    cycles->used = 0;
    for (size_t b = 0; b < cycles->count; b++)
        cycles->used += cycles->items[b].fault == ZEDC_SOUND;
    if (cycles->used == 0)
        return ZEDC_REFUSE(
            job->error, "no_usable_beat", NULL,
            "No beat can be used: %s. Choose another stretch of the recording, or keep at least one beat.", list);
    return ZEDC_OK;
}

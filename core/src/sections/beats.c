/* The beats that were found, and those of them that were not used. */
#include "sections/section.h"

typedef struct {
    zedc_quantity beat;
    const char *code, *reason;
} unused_beat;

static const zedc_field unused_fields[] = {
    ZEDC_FIELD(unused_beat, beat, "Beat", "", "Its number, from 1.", ZEDC_CERTAIN),
    ZEDC_FIELD(unused_beat, code, "Code", "", "A stable name for why it was set aside."),
    ZEDC_FIELD(unused_beat, reason, "Reason", "", "The same in words."),
};
static const zedc_layout unused_layout = ZEDC_LAYOUT("UnusedBeat", unused_beat, unused_fields);

typedef struct {
    zedc_quantity found, used, heart_rate_bpm, other_heart_rate_bpm, lag_ms, lag_removed_ms, flow_offset;
    const char *onset, *rhythm, *decided_by;
    zedc_series start_s, end_s;
    const unused_beat *set_aside;
    size_t set_aside_count;
} beats_result;

#define ROW(...) ZEDC_FIELD(beats_result, __VA_ARGS__)
static const zedc_field beats_fields[] = {
    ROW(found, "Beats found", "", "Every upstroke, also that of a last beat that is cut off.", ZEDC_CERTAIN),
    ROW(used, "Beats used", "", "Those not listed in set_aside, which gives each one's number, code and reason.",
        ZEDC_CERTAIN),
    ROW(heart_rate_bpm, "Heart rate", "1/min",
        "From the mean length of the beats used; where the rhythm is not regular, of all undamaged beats.",
        ZEDC_CERTAIN),
    ROW(other_heart_rate_bpm, "Heart rate, read otherwise", "1/min",
        "Only where the beats can be read in two ways. Set heart_rate to it for that reading.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(rhythm, "Rhythm", "", "Regular allows for some ectopic beats. Absent for a single beat.", ZEDC_OPTIONAL,
        ZEDC_RHYTHM_NAMES),
    ROW(decided_by, "Beats decided by", "", "The signal that settled what a beat is. Absent for a single beat.",
        ZEDC_OPTIONAL | ZEDC_DETAIL, "pressure flow ecg"),
    ROW(lag_ms, "Lag", "ms", "The estimated delay of pressure behind flow. Negative: pressure came first."),
    ROW(lag_removed_ms, "Lag removed", "ms", "By how much flow was delayed before the methods ran.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(flow_offset, "Late-diastolic flow", "mL/s",
        "Mean flow from 27% to 5% of the beat before the foot, before any removal.", ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(onset, "Start of a beat", "", "ecg for the R wave, foot, or single for a file of one beat.",
        .choices = "ecg foot single"),
    ROW(start_s, "Beat start", "s", "Of each beat found."),
    ROW(end_s, "Beat end", "s", "Of each beat found."),
    ZEDC_ITEMS(beats_result, set_aside, set_aside_count, &unused_layout),
};
static const zedc_layout layout = ZEDC_LAYOUT("Beats", beats_result, beats_fields);

static zedc_status list_beats(zedc_pool *pool, const zedc_shown *shown, beats_result *beats) {
    const zedc_cycles *cycles = &shown->cycles;
    size_t count = zedc_count_beats(cycles, false), b = 0;
    double *starts = zedc_doubles(pool, count), *ends = zedc_doubles(pool, count);
    unused_beat *unused = zedc_take(pool, count - zedc_count_beats(cycles, true), sizeof *unused);
    if (!starts || !ends || !unused)
        return ZEDC_OUT_OF_MEMORY;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++) {
        const double bounds[] = {cycle->start, zedc_beats_in(cycle) > 1 ? cycle->second : cycle->end, cycle->end};
        for (size_t i = 0; i < zedc_beats_in(cycle); i++, b++) {
            starts[b] = shown->recording.start_s + bounds[i] / shown->recording.rate_hz;
            ends[b] = shown->recording.start_s + bounds[i + 1] / shown->recording.rate_hz;
            if (cycle->fault != ZEDC_SOUND)
                unused[beats->set_aside_count++] = (unused_beat){zedc_known(b + 1.0), zedc_fault_code(cycle->fault),
                                                                 zedc_fault_reason(cycle->fault)};
        }
    }
    beats->start_s = (zedc_series){starts, count};
    beats->end_s = (zedc_series){ends, count};
    beats->set_aside = unused;
    return ZEDC_OK;
}

static void describe_reading(const zedc_cycles *cycles, beats_result *beats) {
    bool irregular = cycles->irregular && cycles->rhythm == ZEDC_RHYTHM_REGULAR;
    beats->rhythm = zedc_rhythm_name(irregular ? ZEDC_RHYTHM_IRREGULAR : cycles->rhythm);
    beats->decided_by = zedc_role_name(cycles->witness);
    if (cycles->other_rate > 0)
        beats->other_heart_rate_bpm = zedc_known(cycles->other_rate * beats->heart_rate_bpm.value);
    if (cycles->rhythm == ZEDC_RHYTHM_BALLOON_PUMP && beats->lag_ms.known)
        beats->lag_ms = zedc_unknown("The waves of the balloon pump hide the lag.");
}

static zedc_status describe(const zedc_step *step, void *result) {
    const zedc_cycles *cycles = &zedc_shown_of(step)->cycles;
    const zedc_aligned *aligned = zedc_aligned_of(step);
    const zedc_lag *lag = zedc_lag_of(step);
    bool has_flow = zedc_has_flow(aligned);
    *(beats_result *)result = (beats_result){
        .found = zedc_known((double)zedc_count_beats(cycles, false)),
        .used = zedc_known((double)zedc_count_beats(cycles, true)),
        .heart_rate_bpm = zedc_known(zedc_heart_rate_bpm(&aligned->average)),
        .lag_ms = zedc_known_if(has_flow && !isnan(lag->estimated_s), 1000 * lag->estimated_s,
                                has_flow ? "Flow does not rise with pressure, so no lag can be estimated."
                                         : "No flow was recorded."),
        .lag_removed_ms = zedc_known_if(has_flow, 1000 * lag->removed_s, NULL),
        .flow_offset = zedc_known_if(has_flow, aligned->flow_offset, NULL),
        .onset = cycles->single     ? "single"
                 : cycles->from_ecg ? "ecg"
                                    : "foot",
    };
    if (!cycles->single)
        describe_reading(cycles, result);
    return list_beats(step->job.keep, zedc_shown_of(step), result);
}

const zedc_section zedc_beats_section = {
    {"beats", sizeof(beats_result), describe, .inputs = {&zedc_shown_stage, &zedc_lag_stage, &zedc_aligned_stage}},
    &layout,
    .title = "Beats",
    .headline = "found used heart_rate_bpm rhythm lag_ms lag_removed_ms",
    .traits = ZEDC_CERTAIN,
};

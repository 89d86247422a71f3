/* The sections of the result that describe the recording, its beats and their average. */
#include "analysis/study.h"
#include "formats/names.h"

typedef struct {
    zedc_quantity sample_rate_hz, samples, start_s, duration_s, block;
    const char *pairing;
    zedc_quantity flow_heart_rate_bpm;
} recording_result;

#define ROW(...) ZEDC_FIELD(recording_result, __VA_ARGS__)
static const zedc_field recording_fields[] = {
    ROW(sample_rate_hz, "Sampling rate", "Hz", "Of the analyzed samples."),
    ROW(samples, "Samples", "", "In the analyzed range."),
    ROW(start_s, "Start", "s", "Of that range, counted from the block's first row."),
    ROW(duration_s, "Duration", "s", "Of that range."),
    ROW(block, "Block", "", "The block of the file that was used, from 1."),
    ROW(pairing, "Pairing", "", "How separately recorded pressure and flow were joined: by time or by beats."),
    ROW(flow_heart_rate_bpm, "Heart rate of flow", "1/min",
        "In the flow's own recording; only when paired by beats."),
};
#undef ROW
const zedc_section zedc_recording_section = ZEDC_SECTION("recording", recording_fields);

typedef struct {
    zedc_quantity file, column;
    const char *name, *unit, *unit_source;
} channel_result;

#define ROW(...) ZEDC_FIELD(channel_result, __VA_ARGS__)
static const zedc_field channel_fields[] = {
    ROW(file, "File", "", "1 or 2."),
    ROW(column, "Column", "", "Its number, from 1."),
    ROW(name, "Name", "", "As the file gives it."),
    ROW(unit, "Unit", "", "The unit that its values were read in."),
    ROW(unit_source, "Source of the unit", "", "stated, by the file or the user; or assumed."),
};
#undef ROW
const zedc_section zedc_channel_section = ZEDC_SECTION("recording.channels.*", channel_fields);

typedef struct {
    zedc_quantity found, used, heart_rate_bpm, lag_ms, lag_removed_ms, flow_offset;
    const char *onset;
    zedc_series start_s, end_s;
} beats_result;

#define ROW(...) ZEDC_FIELD(beats_result, __VA_ARGS__)
static const zedc_field beats_fields[] = {
    ROW(found, "Beats found", "", "Every upstroke, also that of a last beat that is cut off."),
    ROW(used, "Beats used", "", "Those not listed in set_aside, which gives each one's number, code and reason."),
    ROW(heart_rate_bpm, "Heart rate", "1/min", "From the mean length of the beats used."),
    ROW(lag_ms, "Lag", "ms", "The estimated delay of pressure behind flow. Negative: pressure came first."),
    ROW(lag_removed_ms, "Lag removed", "ms", "By how much flow was delayed before the methods ran."),
    ROW(flow_offset, "Late-diastolic flow", "mL/s",
        "Mean flow from 27% to 5% of the beat before the foot, before any removal."),
    ROW(onset, "Start of a beat", "", "ecg for the R wave, foot, or single for a file of one beat."),
    ROW(start_s, "Beat start", "s", "Of each beat found."),
    ROW(end_s, "Beat end", "s", "Of each beat found."),
};
#undef ROW
const zedc_section zedc_beats_section = ZEDC_SECTION("beats", beats_fields);

typedef struct {
    zedc_series time_s, pressure, pressure_sd, flow, flow_sd;
    const char *flow_unit;
} average_result;

#define ROW(...) ZEDC_FIELD(average_result, __VA_ARGS__)
static const zedc_field average_fields[] = {
    ROW(time_s, "Time", "s", "From the foot of flow, or of pressure where flow is absent or does not eject."),
    ROW(pressure, "Pressure", "mmHg", "The mean of the beats used."),
    ROW(pressure_sd, "Pressure SD", "mmHg", "Between beats; only with several."),
    ROW(flow, "Flow", "mL/s", "The mean of the beats used, with the lag removed."),
    ROW(flow_sd, "Flow SD", "mL/s", "Between beats; only with several."),
    ROW(flow_unit, "Unit of flow", "",
        "mL/s; or m/s where only velocity is known. It applies to every flow series."),
};
const zedc_section zedc_average_section = ZEDC_SECTION("average_beat", average_fields);

static void report_recording(const zedc_study *study, zedc_value *object) {
    const zedc_recording *shown = &study->shown;
    recording_result result = {zedc_known(shown->rate_hz),
                               zedc_known((double)shown->count),
                               zedc_known(shown->start_s),
                               zedc_known(shown->count / shown->rate_hz),
                               zedc_known((double)study->channels.block),
                               study->pairing,
                               zedc_known_if(study->apart.count > 0, study->apart_rate_bpm, NULL)};
    zedc_value *channels = zedc_put_object(zedc_put_fields(object, &zedc_recording_section, &result), "channels");
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_AIRWAY; role++) {
        const zedc_origin *origin = &study->channels.signals[role].origin;
        if (!zedc_has_signal(&study->channels, role) || !(shown->values[role] || study->apart.values[role]))
            continue;
        channel_result row = {zedc_known((double)origin->file), zedc_known((double)origin->column),
                              study->channels.signals[role].channel.name, origin->unit,
                              !origin->unit          ? NULL
                              : origin->unit_assumed ? "assumed"
                                                     : "stated"};
        zedc_put_fields(zedc_put_object(channels, zedc_role_name(role)), &zedc_channel_section, &row);
    }
}

static void report_beats(const zedc_job *job, const zedc_study *study, zedc_value *object) {
    const zedc_cycles *cycles = &study->shown_cycles;
    double *starts = zedc_doubles(job->scratch, cycles->count), *ends = zedc_doubles(job->scratch, cycles->count);
    for (size_t b = 0; starts && ends && b < cycles->count; b++) {
        starts[b] = study->shown.start_s + cycles->items[b].start / study->shown.rate_hz;
        ends[b] = study->shown.start_s + cycles->items[b].end / study->shown.rate_hz;
    }
    bool has_flow = zedc_has_flow(study);
    beats_result result = {
        .found = zedc_known((double)cycles->count),
        .used = zedc_known((double)cycles->used),
        .heart_rate_bpm = zedc_known(60 * study->average.rate_hz / study->average.count),
        .lag_ms = zedc_known_if(has_flow && !isnan(study->lag_s), 1000 * study->lag_s,
                                has_flow ? "Flow does not rise with pressure, so no lag can be estimated."
                                         : "No flow was recorded."),
        .lag_removed_ms = zedc_known_if(has_flow, 1000 * study->removed_lag_s, NULL),
        .flow_offset = zedc_known_if(has_flow, study->flow_offset, NULL),
        .onset = cycles->single     ? "single"
                 : cycles->from_ecg ? "ecg"
                                    : "foot",
        .start_s = {starts, cycles->count},
        .end_s = {ends, cycles->count},
    };
    zedc_value *list = zedc_put_list(zedc_put_fields(object, &zedc_beats_section, &result), "set_aside");
    for (size_t b = 0; b < cycles->count; b++) {
        zedc_fault fault = cycles->items[b].fault;
        zedc_value *entry = fault == ZEDC_SOUND ? NULL : zedc_put_object(list, NULL);
        zedc_put_number(entry, "beat", b + 1.0);
        zedc_put_text(entry, "code", zedc_fault_code(fault));
        zedc_put_text(entry, "reason", zedc_fault_reason(fault));
    }
}

void zedc_report_study(const zedc_job *job, const zedc_study *study, zedc_value *root) {
    report_recording(study, zedc_put_object(root, "recording"));
    report_beats(job, study, zedc_put_object(root, "beats"));
}

void zedc_report_average(const zedc_job *job, const zedc_study *study, zedc_value *root) {
    const zedc_average *beat = &study->average;
    double *time = zedc_doubles(job->scratch, beat->count);
    for (size_t i = 0; time && i < beat->count; i++)
        time[i] = (i - study->foot) / beat->rate_hz;
    average_result result = {{time, beat->count},
                             {beat->mean[ZEDC_ROLE_PRESSURE], beat->count},
                             {beat->sd[ZEDC_ROLE_PRESSURE], beat->count},
                             {beat->mean[ZEDC_ROLE_FLOW], beat->count},
                             {beat->sd[ZEDC_ROLE_FLOW], beat->count},
                             !zedc_has_flow(study)               ? NULL
                             : study->recording.flow_is_velocity ? "m/s"
                                                                 : "mL/s"};
    zedc_put_fields(zedc_put_object(root, "average_beat"), &zedc_average_section, &result);
}

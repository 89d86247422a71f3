/* Which samples and columns were analyzed. */
#include "sections/section.h"

typedef struct {
    const char *role;
    zedc_quantity file, column;
    const char *name, *unit, *unit_source;
} channel_result;

#define ROW(...) ZEDC_FIELD(channel_result, __VA_ARGS__)
static const zedc_field channel_fields[] = {
    ROW(file, "File", "", "1 or 2.", ZEDC_CERTAIN),
    ROW(column, "Column", "", "Its number, from 1.", ZEDC_CERTAIN),
    ROW(name, "Name", "", "As the file gives it."),
    ROW(unit, "Unit", "", "The unit that its values were read in.", ZEDC_OPTIONAL),
    ROW(unit_source, "Source of the unit", "", "stated, by the file or the user; or assumed.", ZEDC_OPTIONAL,
        "stated assumed"),
};
#undef ROW
static const zedc_layout channel_layout = ZEDC_LAYOUT("ChannelSource", channel_result, channel_fields);

typedef struct {
    zedc_quantity sample_rate_hz, samples, start_s, duration_s, block;
    const char *pairing;
    zedc_quantity flow_heart_rate_bpm;
    const char *flow_extent, *flow_scaled_by;
    zedc_quantity traced_ejections, flow_frames;
    const channel_result *channels;
    size_t channel_count;
} recording_result;

#define ROW(...) ZEDC_FIELD(recording_result, __VA_ARGS__)
static const zedc_field recording_fields[] = {
    ROW(sample_rate_hz, "Sampling rate", "Hz", "Of the analyzed samples.", ZEDC_CERTAIN),
    ROW(samples, "Samples", "", "In the analyzed range.", ZEDC_CERTAIN),
    ROW(start_s, "Start", "s", "Of that range, counted from the block's first row.", ZEDC_CERTAIN),
    ROW(duration_s, "Duration", "s", "Of that range.", ZEDC_CERTAIN),
    ROW(block, "Block", "", "The block of the file that was used, from 1.", ZEDC_CERTAIN),
    ROW(pairing, "Pairing", "", "How separately recorded pressure and flow were joined: by time or by beats.",
        ZEDC_OPTIONAL, "time beats"),
    ROW(flow_heart_rate_bpm, "Heart rate of flow", "1/min",
        "In the flow's own recording; only when paired by beats, and not for a lone ejection.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(flow_extent, "Extent of flow", "",
        "Ejection, where only that was traced and flow was taken as zero in diastole; else beat.", ZEDC_OPTIONAL,
        "ejection beat"),
    ROW(traced_ejections, "Ejections traced", "", "Only where flow was traced in ejection alone.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(flow_frames, "Frames of flow", "", "Only where flow is one beat of a few frames, as from MRI.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL),
    ROW(flow_scaled_by, "Flow scaled by", "",
        "The setting, or the recorded lumen, that gave flow its scale. Left out where its column's unit did, and "
        "where only velocity is known.",
        ZEDC_OPTIONAL, "vessel_diameter area recorded_lumen stroke_volume cardiac_output"),
    ZEDC_NAMED_ITEMS(recording_result, channels, channel_count, &channel_layout, .traits = ZEDC_PLUMBING,
                     .choices = "pressure flow velocity diameter ecg airway"),
};
static const zedc_layout layout = ZEDC_LAYOUT("Recording", recording_result, recording_fields);

static channel_result describe_signal(const zedc_signal *signal, zedc_role role) {
    const zedc_origin *origin = &signal->origin;
    const char *source = origin->unit_assumed ? "assumed" : "stated";
    return (channel_result){zedc_role_name(role),
                            zedc_known((double)origin->file),
                            zedc_known((double)origin->column),
                            signal->channel.name,
                            origin->unit,
                            origin->unit ? source : NULL};
}

static zedc_status describe(const zedc_step *step, void *result) {
    const zedc_channels *channels = zedc_channels_of(step);
    const zedc_signals *signals = zedc_signals_of(step);
    const zedc_recording *shown = &zedc_shown_of(step)->recording;
    const zedc_recording *analyzed = &zedc_ensemble_of(step)->recording;
    const char *extent = signals->traced_ejections > 0 ? "ejection" : "beat";
    channel_result *used = zedc_take(step->job.keep, ZEDC_ROLE_COUNT, sizeof *used);
    size_t count = 0;
    for (zedc_role role = ZEDC_ROLE_PRESSURE; used && role <= ZEDC_ROLE_AIRWAY; role++)
        if (zedc_has_signal(channels, role))
            used[count++] = describe_signal(&channels->signals[role], role);
    *(recording_result *)result = (recording_result){
        .sample_rate_hz = zedc_known(shown->rate_hz),
        .samples = zedc_known((double)shown->count),
        .start_s = zedc_known(shown->start_s),
        .duration_s = zedc_known(shown->count / shown->rate_hz),
        .block = zedc_known((double)channels->block),
        .pairing = signals->pairing,
        .flow_heart_rate_bpm =
            zedc_known_if(zedc_is_apart(signals) && !isnan(signals->apart_rate_bpm), signals->apart_rate_bpm, NULL),
        .flow_extent = analyzed->values[ZEDC_ROLE_FLOW] ? extent : NULL,
        .flow_scaled_by = analyzed->flow_scaled_by,
        .traced_ejections = zedc_known_if(signals->traced_ejections > 0, (double)signals->traced_ejections, NULL),
        .flow_frames = zedc_known_if(signals->frames > 0, (double)signals->frames, NULL),
        .channels = used,
        .channel_count = count,
    };
    return ZEDC_OK;
}

const zedc_section zedc_recording_section = {
    {"recording", sizeof(recording_result), describe,
     .inputs = {&zedc_channels_stage, &zedc_signals_stage, &zedc_shown_stage, &zedc_ensemble_stage}},
    &layout,
    .title = "Recording",
    .traits = ZEDC_CERTAIN | ZEDC_DETAIL,
};

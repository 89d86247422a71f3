#include "stages/signals.h"

zedc_status zedc_find_pace(const zedc_job *job, const zedc_recording *recording, zedc_pace *pace) {
    zedc_job quiet = zedc_quietly(job);
    zedc_recording alone = *recording;
    zedc_cycles cycles;
    alone.values[ZEDC_ROLE_FLOW] = alone.values[ZEDC_ROLE_VELOCITY] = NULL;
    *pace = (zedc_pace){NAN};
    zedc_status status = zedc_crop_to_signals(&quiet, &alone);
    if (status == ZEDC_OK)
        status = zedc_find_cycles(&quiet, &alone, ZEDC_ROLE_PRESSURE, &cycles);
    if (status == ZEDC_OK)
        *pace = (zedc_pace){cycles.period / alone.rate_hz / (cycles.rhythm == ZEDC_RHYTHM_BIGEMINY ? 2 : 1),
                            cycles.single};
    return status == ZEDC_OUT_OF_MEMORY ? status : ZEDC_OK;
}

static zedc_status read_channels(const zedc_step *step, void *result) {
    const zedc_tables *tables = step->source;
    return zedc_read_channels(&step->job, tables->first, tables->second, result);
}

const zedc_stage zedc_channels_stage = {
    "channels",
    sizeof(zedc_channels),
    read_channels,
    ZEDC_READS(ZEDC_OPT_BLOCK, ZEDC_OPT_RATE, ZEDC_OPT_SECOND_RATE, ZEDC_OPT_TIME, ZEDC_OPT_PRESSURE, ZEDC_OPT_FLOW,
               ZEDC_OPT_VELOCITY, ZEDC_OPT_DIAMETER, ZEDC_OPT_ECG, ZEDC_OPT_AIRWAY, ZEDC_OPT_TIME_UNIT,
               ZEDC_OPT_PRESSURE_UNIT, ZEDC_OPT_FLOW_UNIT, ZEDC_OPT_VELOCITY_UNIT, ZEDC_OPT_DIAMETER_UNIT,
               ZEDC_OPT_CUFF_SYSTOLIC, ZEDC_OPT_CUFF_DIASTOLIC, ZEDC_OPT_CUFF_MEAN, ZEDC_OPT_HEART_RATE,
               ZEDC_OPT_STROKE_VOLUME, ZEDC_OPT_CARDIAC_OUTPUT),
};

static zedc_status join(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_channels *channels = zedc_channels_of(step);
    zedc_signals *signals = result;
    ZEDC_TRY(zedc_join_channels(job, channels, ZEDC_ROLE_PRESSURE, &signals->recording));
    zedc_role flow = zedc_flow_role(channels);
    if (zedc_has_signal(channels, flow) && !signals->recording.values[flow])
        ZEDC_TRY(zedc_join_channels(job, channels, flow, &signals->apart));
    ZEDC_TRY(zedc_orient_flow(job, &signals->recording));
    return zedc_orient_flow(job, &signals->apart);
}

const zedc_stage zedc_joined_stage = {
    "joined", sizeof(zedc_signals), join, .inputs = {&zedc_channels_stage}, ZEDC_READS(ZEDC_OPT_INVERT_FLOW),
};

static zedc_status crop_and_derive(const zedc_step *step, void *result) {
    zedc_signals *signals = result;
    *signals = *zedc_paired_of(step);
    if (!zedc_is_apart(signals)) {
        ZEDC_TRY(zedc_crop_to_range(&step->job, &signals->recording));
        ZEDC_TRY(zedc_crop_to_signals(&step->job, &signals->recording));
    }
    return zedc_derive_flow(&step->job, &signals->recording);
}

const zedc_stage zedc_signals_stage = {
    "signals",
    sizeof(zedc_signals),
    crop_and_derive,
    .inputs = {&zedc_paired_stage},
    ZEDC_READS(ZEDC_OPT_START, ZEDC_OPT_END, ZEDC_OPT_AREA, ZEDC_OPT_VESSEL_DIAMETER),
};

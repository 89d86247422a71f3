/* Recognizes flow that is one beat of a few frames, as MRI gives it, and makes those frames a whole period. */
#include "beats/form.h"
#include "beats/pulses.h"
#include "channels/frame_numbers.h"
#include "signal/statistics.h"
#include "stages/signals.h"

#define MOST_TIMED_FRAMES 41 /* 40, and the first again. More rows with times are ordinary samples. */
#define SECOND_EJECTION 0.7  /* of the first: the rows hold more than a beat */
#define LEAST_COVERED 0.6    /* of the beat. Prospective gating misses the last tenth or fifth. */

static bool is_one_beat_of_frames(const zedc_signal *signal, const zedc_recording *flow, const double *x) {
    if (signal->timing == ZEDC_TIMED_BY_HEART_RATE || signal->timing == ZEDC_NOT_YET_TIMED)
        return true;
    return signal->timing == ZEDC_EVENLY_TIMED && flow->count >= ZEDC_FEWEST_FRAMES &&
           flow->count <= MOST_TIMED_FRAMES && flow->count / flow->rate_hz < 1 / ZEDC_SLOWEST_HZ &&
           zedc_second_pulse(x, flow->count, 0) < SECOND_EJECTION;
}

static zedc_status time_by_pressure(const zedc_job *job, zedc_signals *signals) {
    zedc_pace pace;
    ZEDC_TRY(zedc_find_pace(job, &signals->recording, &pace));
    /* Pressure without beats is refused later, with its own reason. */
    if (isnan(pace.period_s))
        return ZEDC_OK;
    signals->apart.rate_hz = signals->apart.count / pace.period_s;
    zedc_warn(job, ZEDC_WARN_FRAMES_UNTIMED, "heart_rate",
              "The %zu frames of flow have no times, so they were spread over one beat of pressure, at %.0f a "
              "minute. Give the heart rate during the scan: if it differed, stroke volume is off by as much.",
              signals->apart.count, 60 / pace.period_s);
    return ZEDC_OK;
}

/* Whether frames at this rate end at least half a frame before the beat does, as prospective ones do. */
static bool ends_early(size_t frames, double rate_hz, double period_s) {
    return frames + 0.5 < period_s * rate_hz && frames > LEAST_COVERED * period_s * rate_hz;
}

/* A straight line leads from the last frame back to the first. */
static zedc_status complete_diastole(const zedc_job *job, zedc_recording *flow, double period_s) {
    size_t frames = flow->count, count = zedc_round_within(period_s * flow->rate_hz, frames, 2 * frames);
    for (size_t role = 0; role < ZEDC_ROLE_COUNT; role++) {
        const double *x = flow->values[role];
        if (!x)
            continue;
        double *whole = zedc_doubles(job->keep, count), last = x[frames - 1];
        if (!whole)
            return ZEDC_OUT_OF_MEMORY;
        for (size_t i = 0; i < count; i++)
            whole[i] = i < frames ? x[i] : last + (x[0] - last) * (i + 1 - frames) / (count + 1 - frames);
        flow->values[role] = whole;
    }
    flow->count = count;
    zedc_warn(job, ZEDC_WARN_FRAMES_END_EARLY, "heart_rate",
              "The %zu frames of flow cover %.0f%% of a beat at %.4g a minute. The end of diastole was filled by a "
              "straight line to the first frame.",
              frames, 100 * frames / (period_s * flow->rate_hz), 60 / period_s);
    return ZEDC_OK;
}

static zedc_status complete_frames(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    zedc_signals *signals = result;
    *signals = *zedc_traced_of(step);
    if (!zedc_is_apart(signals) || signals->traced_ejections > 0)
        return zedc_pass_on(step);
    zedc_role lead = zedc_flow_role(zedc_channels_of(step));
    const zedc_signal *signal = &zedc_channels_of(step)->signals[lead];
    zedc_recording *flow = &signals->apart;
    bool untimed = signal->timing == ZEDC_NOT_YET_TIMED;
    if (flow->count > ZEDC_MOST_FRAMES || (zedc_share_their_grid(signals) && !untimed))
        return zedc_pass_on(step);
    ZEDC_TRY(zedc_crop_to_signals(job, flow));
    const double *x = flow->values[lead];
    if (!is_one_beat_of_frames(signal, flow, x))
        return zedc_pass_on(step);
    if (isnan(zedc_mean(x, flow->count)))
        return ZEDC_REFUSE(job->error, "frames_missing", zedc_role_name(lead),
                           "Several frames of flow in a row have no value. Export all frames of the beat.");
    /* A curve that was closed for drawing repeats its first frame. Two zeros may be true frames of diastole. */
    flow->count -= signal->timing == ZEDC_EVENLY_TIMED && x[0] != 0 && x[0] == x[flow->count - 1];
    signals->frames = flow->count;
    double period_s = 60 / zedc_number(job->settings, ZEDC_OPT_HEART_RATE),
           stated_hz = 1000 / zedc_number(job->settings, ZEDC_OPT_FLOW_FRAME);
    if (untimed)
        ZEDC_TRY(time_by_pressure(job, signals));
    else if (signal->timing == ZEDC_TIMED_BY_HEART_RATE && ends_early(flow->count, stated_hz, period_s))
        flow->rate_hz = stated_hz;
    flow->recorded_rate_hz = flow->rate_hz;
    signals->frame_s = 1 / flow->rate_hz;
    return ends_early(flow->count, flow->rate_hz, period_s) ? complete_diastole(job, flow, period_s) : ZEDC_OK;
}

const zedc_stage zedc_framed_stage = {
    "framed",
    sizeof(zedc_signals),
    complete_frames,
    .inputs = {&zedc_traced_stage, &zedc_channels_stage},
    ZEDC_READS(ZEDC_OPT_FLOW_FRAME, ZEDC_OPTIONS_OF_CYCLES),
};

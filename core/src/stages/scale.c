/* Scales a velocity, or a flow of unknown scale, so that its average beat has the given stroke volume or cardiac
 * output. A flow that has a scale keeps it, and is only compared with those. */
#include "beats/upstroke.h"
#include "settings/volume.h"
#include "signal/statistics.h"
#include "stages/aligned.h"

#define SCALES_DIFFER 0.1   /* Zc and resistance are in doubt by as much */
#define LEAST_NET_FLOW 0.02 /* of the pulse. An artery has 0.1 or more; less is mostly the error of the zero. */

typedef struct {
    double volume, beat_s;
    bool is_net; /* clearly more passes one way than the other */
} stroke;

static stroke stroke_of(const zedc_job *job, const zedc_average *beat) {
    const double *flow = beat->mean[ZEDC_ROLE_FLOW];
    double mean = zedc_mean(flow, beat->count), beat_s = 60 / zedc_heart_rate_bpm(beat);
    zedc_upstroke upstroke;
    if (zedc_flag(job->settings, ZEDC_OPT_REMOVE_FLOW_OFFSET) && zedc_find_upstroke(flow, beat->count, &upstroke))
        mean -= zedc_late_diastolic(flow, beat->count, round(upstroke.foot));
    /* A flow that runs backward stays so, and is warned of. */
    return (stroke){fabs(mean) * beat_s, beat_s, fabs(mean) > LEAST_NET_FLOW * zedc_range(flow, beat->count)};
}

/* Over the stretch in which the volume was measured, where that is not the analyzed one. */
static zedc_status measure_stroke(const zedc_step *step, stroke *measured) {
    const zedc_job *job = &step->job;
    const zedc_signals *signals = zedc_paired_of(step);
    if (zedc_is_apart(signals) || (isnan(zedc_number(job->settings, ZEDC_OPT_VOLUME_START)) &&
                                   isnan(zedc_number(job->settings, ZEDC_OPT_VOLUME_END)))) {
        *measured = stroke_of(job, &zedc_unscaled_of(step)->average);
        return ZEDC_OK;
    }
    zedc_job quiet = zedc_quietly(job);
    zedc_recording stretch = signals->recording;
    zedc_cycles cycles;
    zedc_average average;
    quiet.error = job->error;
    ZEDC_TRY(zedc_crop_between(&quiet, ZEDC_OPT_VOLUME_START, ZEDC_OPT_VOLUME_END, &stretch));
    ZEDC_TRY(zedc_crop_to_signals(&quiet, &stretch));
    ZEDC_TRY(zedc_derive_flow(&quiet, &stretch));
    ZEDC_TRY(zedc_find_cycles(&quiet, &stretch, ZEDC_ROLE_PRESSURE, &cycles));
    ZEDC_TRY(zedc_judge_cycles(&quiet, &stretch, false, &cycles));
    ZEDC_TRY(zedc_average_beats(&quiet, &stretch, &cycles, &average));
    *measured = stroke_of(job, &average);
    return ZEDC_OK;
}

static zedc_status scale_flow(zedc_pool *pool, zedc_ensemble *ensemble, double factor, const char *setting) {
    zedc_recording *recording = &ensemble->recording, *recorded = &ensemble->recorded;
    bool corrected = recorded->values[ZEDC_ROLE_FLOW] != recording->values[ZEDC_ROLE_FLOW];
    ZEDC_TRY(zedc_multiply(pool, &recording->values[ZEDC_ROLE_FLOW], recording->count, factor));
    if (corrected)
        ZEDC_TRY(zedc_multiply(pool, &recorded->values[ZEDC_ROLE_FLOW], recorded->count, factor));
    else
        recorded->values[ZEDC_ROLE_FLOW] = recording->values[ZEDC_ROLE_FLOW];
    ZEDC_TRY(zedc_multiply(pool, &ensemble->average.mean[ZEDC_ROLE_FLOW], ensemble->average.count, factor));
    ZEDC_TRY(zedc_multiply(pool, &ensemble->average.sd[ZEDC_ROLE_FLOW], ensemble->average.count, factor));
    recording->flow_is_velocity = recorded->flow_is_velocity = false;
    recording->flow_scaled_by = recorded->flow_scaled_by = setting;
    ensemble->flow_factor = factor;
    return ZEDC_OK;
}

static bool differ(double volume, double other) {
    return fabs(volume / other - 1) > SCALES_DIFFER;
}

static void tell_of_kept_scale(const zedc_job *job, const zedc_recording *recording, double measured,
                               double given) {
    const char *source = recording->flow_scaled_by ? "velocity and the lumen" : "the recorded flow";
    if (differ(measured, given))
        zedc_warn(job, ZEDC_WARN_SCALES_DISAGREE, "rescale_flow",
                  "Stroke volume is %.3g mL by %s, which was used, but %.3g mL by the volume that you gave. Every "
                  "impedance is in doubt by as much. Check both, or rescale flow to yours.",
                  measured, source, given);
}

static void tell_of_new_scale(const zedc_job *job, const zedc_recording *recording, const char *setting,
                              double given, double factor) {
    if (recording->flow_is_velocity)
        zedc_warn(job, ZEDC_WARN_FLOW_SCALED, setting,
                  "Velocity was scaled to a stroke volume of %.3g mL, as by a lumen of %.3g mm. Every impedance is "
                  "only as good as that volume.",
                  given, 2 * sqrt(factor / ZEDC_PI));
    else
        zedc_warn(job, ZEDC_WARN_FLOW_SCALED, setting,
                  "Flow was multiplied by %.3g, which gives a stroke volume of %.3g mL. Every impedance is only as "
                  "good as that volume.",
                  factor, given);
}

static zedc_status scale(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_recording *recording = &zedc_unscaled_of(step)->recording;
    if (!recording->values[ZEDC_ROLE_FLOW] || !zedc_has_given_volume(job->settings))
        return zedc_pass_on(step);
    *(zedc_ensemble *)result = *zedc_unscaled_of(step);
    stroke measured;
    ZEDC_TRY(measure_stroke(step, &measured));
    bool by_output = isnan(zedc_number(job->settings, ZEDC_OPT_STROKE_VOLUME));
    const char *setting = by_output ? "cardiac_output" : "stroke_volume";
    double given = zedc_given_stroke_volume(job->settings, measured.beat_s),
           from_output = zedc_volume_of_output(job->settings, measured.beat_s);
    if (differ(from_output, given))
        zedc_warn(
            job, ZEDC_WARN_SCALES_DISAGREE, "cardiac_output",
            "At %.0f beats a minute the cardiac output that you gave is %.3g mL a beat, but the stroke volume "
            "that you gave, which goes first, is %.3g. Clear the one that you trust less.",
            60 / measured.beat_s, from_output, given);
    const zedc_channels *channels = zedc_channels_of(step);
    bool has_scale = !recording->flow_is_velocity && channels->signals[zedc_flow_role(channels)].origin.unit;
    if (has_scale && !zedc_flag(job->settings, ZEDC_OPT_RESCALE_FLOW)) {
        tell_of_kept_scale(job, recording, measured.volume, given);
        return ZEDC_OK;
    }
    if (!measured.is_net)
        return ZEDC_REFUSE(job->error, "no_net_flow", "remove_flow_offset",
                           "Flow goes about as much backward as forward, so no volume can scale it. If its zero is "
                           "off, remove the offset.");
    tell_of_new_scale(job, recording, setting, given, given / measured.volume);
    return scale_flow(job->keep, result, given / measured.volume, setting);
}

const zedc_stage zedc_averaged_stage = {
    "averaged",
    sizeof(zedc_ensemble),
    scale,
    .inputs = {&zedc_unscaled_stage, &zedc_paired_stage, &zedc_channels_stage},
    ZEDC_READS(ZEDC_OPT_STROKE_VOLUME, ZEDC_OPT_CARDIAC_OUTPUT, ZEDC_OPT_RESCALE_FLOW, ZEDC_OPT_VOLUME_START,
               ZEDC_OPT_VOLUME_END, ZEDC_OPT_REMOVE_FLOW_OFFSET, ZEDC_OPT_AREA, ZEDC_OPT_VESSEL_DIAMETER,
               ZEDC_OPTIONS_OF_CYCLES),
};

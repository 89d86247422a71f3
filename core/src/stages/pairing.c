/* Pressure and flow from two devices: side by side if they share a clock, else as two average beats. */
#include "beats/average.h"
#include "beats/cut.h"
#include "beats/upstroke.h"
#include "stages/signals.h"

#include "signal/resample.h"
#include "signal/statistics.h"

#define SECONDS_A_DAY 86400
#define RATES_DIFFER 0.1 /* beyond this share, the two recordings may be of different states */
/* Shares of the beat. On one clock, the distance between the upstrokes keeps within the first; a few beats must
 * keep it closer to show that. */
#define STEP_SPREAD 0.03
#define STEP_SPREAD_OF_FEW 0.01
#define FEW_BEATS 4
#define FEWEST_EJECTIONS_IN_STEP 8 /* a picture has fewer, and no clock */
#define USUAL_LAG 0.15             /* of the beat: sensors at one site are seldom farther out of step */

static zedc_role lead_of(const zedc_recording *flow) {
    return flow->values[ZEDC_ROLE_FLOW] ? ZEDC_ROLE_FLOW : ZEDC_ROLE_VELOCITY;
}

static double duration(const zedc_recording *recording) {
    return recording->count / recording->rate_hz;
}

/* When the flow's first sample was taken, counted from the pressure's. */
static double head_start(const zedc_recording *pressure, const zedc_recording *flow) {
    double origins = flow->clock.origin_s - pressure->clock.origin_s;
    if (pressure->clock.is_time_of_day != flow->clock.is_time_of_day)
        origins = 0;
    else if (pressure->clock.is_time_of_day &&
             fmax(flow->clock.origin_s, pressure->clock.origin_s) < 2 * SECONDS_A_DAY)
        origins = remainder(origins, SECONDS_A_DAY);
    return origins + flow->start_s - pressure->start_s;
}

/* On a shared clock, each upstroke of flow keeps the same distance to one of pressure. */
static zedc_status beats_keep_step(const zedc_job *job, const zedc_recording *pressure, const zedc_recording *flow,
                                   bool *in_step) {
    zedc_pulses ours, theirs;
    ZEDC_TRY(zedc_find_pulses(job->scratch, pressure->values[ZEDC_ROLE_PRESSURE], pressure->count,
                              pressure->rate_hz, &ours));
    ZEDC_TRY(zedc_find_pulses(job->scratch, flow->values[lead_of(flow)], flow->count, flow->rate_hz, &theirs));
    double *distances = zedc_doubles(job->scratch, theirs.count), offset = head_start(pressure, flow);
    if (!distances)
        return ZEDC_OUT_OF_MEMORY;
    size_t count = 0;
    for (size_t f = 0, p = 0; f < theirs.count && ours.count > 1; f++) {
        double at = (offset + theirs.feet[f] / flow->rate_hz) * pressure->rate_hz;
        while (p + 1 < ours.count && fabs(ours.feet[p + 1] - at) < fabs(ours.feet[p] - at))
            p++;
        if (at > ours.feet[0] - ours.period / 2 && at < ours.feet[ours.count - 1] + ours.period / 2)
            distances[count++] = (ours.feet[p] - at) / ours.period;
    }
    double spread = zedc_quantile(distances, count, 0.8) - zedc_quantile(distances, count, 0.2);
    /* Steady beats keep step whenever they were recorded, so without clock times they must also be close. */
    double farthest = pressure->clock.is_time_of_day && flow->clock.is_time_of_day ? 0.5 : USUAL_LAG;
    *in_step = count >= 2 && 2 * count >= zedc_min_size(ours.count, theirs.count) &&
               spread < (count > FEW_BEATS ? STEP_SPREAD : STEP_SPREAD_OF_FEW) &&
               fabs(zedc_median(distances, count)) < farthest;
    return ZEDC_OK;
}

static zedc_status share_a_clock(const zedc_job *job, const zedc_signals *signals, bool *shared) {
    const zedc_recording *pressure = &signals->recording, *flow = &signals->apart;
    bool has_no_clock = signals->frames > 0 ||
                        (signals->traced_ejections > 0 && signals->traced_ejections < FEWEST_EJECTIONS_IN_STEP);
    *shared = zedc_chosen(job->settings, ZEDC_OPT_PAIRING, "time");
    if (!zedc_chosen(job->settings, ZEDC_OPT_PAIRING, "auto") || has_no_clock)
        return ZEDC_OK;
    double slack = 1.01 / fmin(pressure->rate_hz, flow->rate_hz);
    bool same_span = fabs(head_start(pressure, flow)) < slack && fabs(duration(pressure) - duration(flow)) < slack;
    zedc_recording trial = *pressure;
    zedc_job quiet = zedc_quietly(job);
    zedc_cycles cycles = {0};
    if (duration(pressure) <= 1 / ZEDC_SLOWEST_HZ &&
        zedc_find_cycles(&quiet, &trial, ZEDC_ROLE_PRESSURE, &cycles) == ZEDC_OK && cycles.single) {
        /* One beat each on the very same grid is one recording in two files, unless the feet lie far apart. */
        zedc_upstroke ours, theirs;
        *shared = same_span && pressure->count == flow->count &&
                  zedc_find_upstroke(pressure->values[ZEDC_ROLE_PRESSURE], pressure->count, &ours) &&
                  zedc_find_upstroke(flow->values[lead_of(flow)], flow->count, &theirs) &&
                  fabs(remainder(ours.foot - theirs.foot, (double)flow->count)) < USUAL_LAG * flow->count;
        return ZEDC_OK;
    }
    return beats_keep_step(job, pressure, flow, shared);
}

/* Adds the channels of `source`, whose first sample was taken at `offset_s`, that `target` lacks. */
static zedc_status resample_into(const zedc_job *job, const zedc_recording *source, double offset_s,
                                 zedc_recording *target) {
    for (size_t role = 0; role < ZEDC_ROLE_COUNT; role++) {
        if (!source->values[role] || target->values[role])
            continue;
        zedc_channel channel = {.rate_hz = source->rate_hz,
                                .start_s = offset_s,
                                .samples = source->values[role],
                                .count = source->count};
        target->values[role] = zedc_resample_channel(job->keep, &channel, 0, target->rate_hz, target->count);
        if (!target->values[role])
            return ZEDC_OUT_OF_MEMORY;
    }
    return ZEDC_OK;
}

static zedc_status pair_by_time(const zedc_job *job, zedc_signals *signals) {
    const zedc_recording pressure = signals->recording, *flow = &signals->apart;
    double offset = head_start(&pressure, flow), rate = fmax(pressure.rate_hz, flow->rate_hz);
    /* Stamps are rounded, so files of one rate whose samples nearly coincide are paired sample by sample. */
    if (pressure.rate_hz == flow->rate_hz && fabs(remainder(offset * rate, 1)) < 0.25)
        offset = round(offset * rate) / rate;
    double from = ceil(fmax(offset, 0) * rate - 1e-6) / rate,
           to = fmin(duration(&pressure), offset + duration(flow));
    if (!((to - from) * rate >= 6))
        return ZEDC_REFUSE(
            job->error, "no_overlap", "pairing",
            "The two files do not overlap in time. Pair them by beats, which averages each on its own.");
    zedc_recording *both = &signals->recording;
    memset(both->values, 0, sizeof both->values);
    both->count = zedc_round_within((to - from) * rate, 6, SIZE_MAX / 2);
    both->rate_hz = rate;
    both->recorded_rate_hz = fmin(pressure.recorded_rate_hz, flow->recorded_rate_hz);
    both->start_s += from;
    ZEDC_TRY(resample_into(job, &pressure, -from, both));
    ZEDC_TRY(resample_into(job, flow, offset - from, both));
    signals->apart = (zedc_recording){0};
    return ZEDC_OK;
}

typedef struct {
    zedc_average average;
    double foot, period_s;
} own_beat;

static zedc_status find_foot(const zedc_job *job, zedc_role lead, own_beat *beat) {
    zedc_upstroke upstroke;
    if (!zedc_find_upstroke(beat->average.mean[lead], beat->average.count, &upstroke))
        return ZEDC_REFUSE(job->error, "no_heartbeat", NULL,
                           "One of the two signals has no upstroke. Check the columns.");
    beat->foot = upstroke.foot;
    beat->period_s = beat->average.count / beat->average.rate_hz;
    return ZEDC_OK;
}

static zedc_status average_alone(const zedc_job *job, zedc_recording *recording, zedc_role lead,
                                 zedc_cycles *cycles, own_beat *beat) {
    ZEDC_TRY(zedc_find_cycles(job, recording, lead, cycles));
    ZEDC_TRY(zedc_judge_cycles(job, recording, lead == ZEDC_ROLE_PRESSURE, cycles));
    zedc_tell_of_faults(job, cycles);
    ZEDC_TRY(zedc_average_beats(job, recording, cycles, &beat->average));
    return find_foot(job, lead, beat);
}

static zedc_status average_ejections(const zedc_job *job, const zedc_signals *signals, const own_beat *pressure,
                                     size_t count, own_beat *flow) {
    if (pressure->average.is_pair)
        return ZEDC_REFUSE(
            job->error, "ejections_in_bigeminy", "pairing",
            "The pressure shows bigeminy, whose two ejections differ, so a traced one cannot stand "
            "for both. Choose a stretch of regular beats, or pair by time if the two share a clock.");
    flow->average = (zedc_average){.count = count, .rate_hz = count / pressure->period_s};
    for (zedc_role role = ZEDC_ROLE_FLOW; role <= ZEDC_ROLE_VELOCITY; role++)
        if (signals->tracings[role].count > 0)
            flow->average.mean[role] =
                zedc_mean_ejection(job->scratch, &signals->tracings[role], count, pressure->period_s);
    return job->scratch->exhausted ? ZEDC_OUT_OF_MEMORY : find_foot(job, lead_of(&signals->apart), flow);
}

static zedc_status average_flow(const zedc_job *job, const zedc_signals *signals, own_beat *flow) {
    zedc_recording alone = signals->apart;
    zedc_role lead = lead_of(&alone);
    if (signals->frames > 0) {
        flow->average = (zedc_average){.count = alone.count, .rate_hz = alone.rate_hz};
        for (zedc_role role = ZEDC_ROLE_FLOW; role <= ZEDC_ROLE_LUMEN; role++)
            flow->average.mean[role] = alone.values[role];
        return find_foot(job, lead, flow);
    }
    /* Beats of velocity are judged as those of flow are. */
    zedc_cycles cycles;
    alone.values[ZEDC_ROLE_FLOW] = alone.values[lead];
    ZEDC_TRY(average_alone(job, &alone, ZEDC_ROLE_FLOW, &cycles, flow));
    if (lead != ZEDC_ROLE_FLOW)
        flow->average.mean[ZEDC_ROLE_FLOW] = NULL;
    return ZEDC_OK;
}

static void tell_of_pairing(const zedc_job *job, const zedc_signals *signals, double pressure_s, double flow_s) {
    zedc_warn(job, ZEDC_WARN_PAIRED_BY_BEATS, "pairing",
              "Pressure and flow share no clock. Each was averaged on its own, flow's diastole was fitted to the "
              "length of the pressure beat, and their feet were aligned.");
    bool may_end_early =
        signals->frames > 0 && flow_s < pressure_s && isnan(zedc_number(job->settings, ZEDC_OPT_HEART_RATE));
    if (fabs(pressure_s / flow_s - 1) > RATES_DIFFER)
        zedc_warn(job, ZEDC_WARN_HEART_RATES_DIFFER, may_end_early ? "heart_rate" : NULL,
                  "The heart rate was %.0f a minute for pressure and %.0f for flow, more than 10%% apart. They may "
                  "not describe the same state, so read the impedance with care, or record both at one time.%s",
                  60 / pressure_s, 60 / flow_s,
                  may_end_early ? " If the frames miss the end of diastole, give the heart rate during the scan."
                                : "");
}

/* Adds the beat's channels to `merged`, from the foot on. Only diastole is stretched or shortened. */
static zedc_status merge(const zedc_job *job, const own_beat *beat, zedc_recording *merged) {
    const zedc_average *own = &beat->average;
    double length = merged->count / merged->rate_hz * own->rate_hz,
           foot = merged->rate_hz == own->rate_hz ? round(beat->foot) : beat->foot;
    for (size_t role = 0; role < ZEDC_ROLE_COUNT; role++) {
        if (!own->mean[role] || merged->values[role])
            continue;
        double *values = zedc_doubles(job->keep, merged->count);
        if (!values)
            return ZEDC_OUT_OF_MEMORY;
        for (size_t i = 0; i < merged->count; i++)
            values[i] = zedc_periodic_at(own->mean[role], own->count,
                                         foot + zedc_warp((double)i / merged->count, (double)own->count, length));
        merged->values[role] = values;
    }
    return ZEDC_OK;
}

static zedc_status pair_by_beats(const zedc_job *job, zedc_signals *signals) {
    own_beat pressure, flow;
    signals->own_pressure.recording = signals->recording;
    ZEDC_TRY(zedc_crop_to_range(job, &signals->own_pressure.recording));
    ZEDC_TRY(average_alone(job, &signals->own_pressure.recording, ZEDC_ROLE_PRESSURE, &signals->own_pressure.cycles,
                           &pressure));
    bool traced = signals->traced_ejections > 0;
    if (!traced)
        ZEDC_TRY(average_flow(job, signals, &flow));
    size_t count = zedc_round_within(pressure.period_s * (traced ? signals->apart.rate_hz : flow.average.rate_hz),
                                     pressure.average.count, SIZE_MAX / 2);
    if (traced)
        ZEDC_TRY(average_ejections(job, signals, &pressure, count, &flow));
    double flow_period_s =
        traced ? zedc_ejection_interval(&signals->tracings[lead_of(&signals->apart)], pressure.period_s)
               : flow.period_s;
    signals->apart_rate_bpm = zedc_beats_a_period(&flow.average) * 60 / flow_period_s;

    zedc_recording *merged = &signals->recording;
    *merged = (zedc_recording){.count = count,
                               .rate_hz = pressure.average.rate_hz * ((double)count / pressure.average.count),
                               .recorded_rate_hz = fmin(signals->own_pressure.recording.recorded_rate_hz,
                                                        signals->apart.recorded_rate_hz)};
    ZEDC_TRY(merge(job, &pressure, merged));
    ZEDC_TRY(merge(job, &flow, merged));
    zedc_cycle *only = zedc_take(job->keep, 1, sizeof *only);
    if (!only)
        return ZEDC_OUT_OF_MEMORY;
    only->end = (double)count;
    signals->merged_cycle = (zedc_cycles){only, 1, 1, (double)count, ZEDC_ROLE_PRESSURE, .single = true};
    if (pressure.average.is_pair && flow.average.is_pair) {
        signals->merged_cycle.rhythm = ZEDC_RHYTHM_BIGEMINY;
        only->second = count / 2.0;
    }
    tell_of_pairing(job, signals, pressure.period_s, flow_period_s);
    return ZEDC_OK;
}

static zedc_status pair(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    if (!zedc_is_apart(zedc_framed_of(step)))
        return zedc_pass_on(step);
    zedc_signals *signals = result;
    *signals = *zedc_framed_of(step);
    bool shared = false;
    ZEDC_TRY(zedc_crop_to_signals(job, &signals->recording));
    ZEDC_TRY(zedc_crop_to_signals(job, &signals->apart));
    zedc_mark mark = job->scratch->last;
    ZEDC_TRY(share_a_clock(job, signals, &shared));
    zedc_release(job->scratch, mark);
    signals->pairing = shared ? "time" : "beats";
    return shared ? pair_by_time(job, signals) : pair_by_beats(job, signals);
}

const zedc_stage zedc_paired_stage = {
    "paired",
    sizeof(zedc_signals),
    pair,
    .inputs = {&zedc_framed_stage},
    ZEDC_READS(ZEDC_OPT_PAIRING, ZEDC_OPTIONS_OF_OWN_BEATS),
};

#include "beats/cycles.h"
#include "beats/form.h"
#include "beats/repeats.h"
#include "formats/names.h"
#include "settings/options.h"
#include "signal/filters.h"
#include "signal/statistics.h"

#define TILES 5
#define SAMPLED_PULSES 60
#define ENDS_APART 0.06     /* of the pulse: worth a warning */
#define ENDS_FAR_APART 0.25 /* no longer a period */
#define SECOND_EJECTION 0.7 /* of the first: no dicrotic wave of flow is as large */
/* Flow decides the beats when this share of its pulses is within EVEN_WITHIN of their usual length, and pressure
 * has clearly more of them, yet no more than a dicrotic wave or two a beat could explain. */
#define EVEN_SHARE 0.9
#define EVEN_WITHIN 0.2
#define CLEARLY_MORE 1.2
#define MOST_WAVES_A_BEAT 3.5

/* How far the step from the last sample to the first exceeds the steps beside it, as a share of the pulse. */
static double seam(const double *x, size_t count) {
    double beside = fmax(fabs(x[1] - x[0]), fabs(x[count - 1] - x[count - 2]));
    size_t reach = count / 100 + 1;
    beside = fmax(beside, 3 * zedc_white_noise_sd(x, count) / sqrt((double)reach));
    double jump = fmin(fabs(x[0] - x[count - 1]), fabs(zedc_mean(x, reach) - zedc_mean(x + count - reach, reach)));
    return fmax(0, jump - beside) / zedc_range(x, count);
}

/* Repeats the recording: it is one beat if each copy then has one upstroke. */
static zedc_status has_one_upstroke(zedc_pool *scratch, const double *x, size_t count, double rate_hz, bool *one) {
    zedc_mark mark = scratch->last;
    double *tiled = zedc_doubles(scratch, TILES * count);
    if (!tiled)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t tile = 0; tile < TILES; tile++)
        memcpy(tiled + tile * count, x, count * sizeof *x);
    zedc_pulses pulses;
    ZEDC_TRY(zedc_find_pulses(scratch, tiled, TILES * count, rate_hz, &pulses));
    *one = pulses.count + 1 >= TILES && pulses.count <= TILES + 1 && fabs(pulses.period - count) < 0.1 * count;
    zedc_release(scratch, mark);
    return ZEDC_OK;
}

/* A beat and a half that starts on an upstroke can end where it began, and show one upstroke of pressure. */
static bool ejects_twice(const zedc_recording *recording) {
    const double *flow = recording->values[ZEDC_ROLE_FLOW];
    return flow && zedc_second_pulse(flow, recording->count, recording->count / 100) > SECOND_EJECTION;
}

static bool last_row_repeats_first(const zedc_recording *recording) {
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_FLOW; role++) {
        const double *x = recording->values[role];
        if (x && !(fabs(x[0] - x[recording->count - 1]) <= 1e-9 * zedc_range(x, recording->count)))
            return false;
    }
    return recording->count > 6;
}

static zedc_status take_as_one_beat(const zedc_job *job, zedc_recording *recording, zedc_cycles *cycles) {
    double duration = recording->count / recording->rate_hz;
    if (duration > 1 / ZEDC_SLOWEST_HZ || duration < 1 / ZEDC_FASTEST_HZ)
        return ZEDC_REFUSE(
            job->error, "heart_rate_out_of_range", "single_beat",
            "As one beat, these %.3g s give a heart rate of %.3g a minute, and Zedc handles 30 to 800. "
            "Check the sampling rate and the unit of time, or do not mark the file as one beat.",
            duration, 60 / duration);
    if (last_row_repeats_first(recording) && zedc_flag(job->settings, ZEDC_OPT_SINGLE_BEAT))
        zedc_warn(
            job, ZEDC_WARN_LAST_ROW_REPEATS, "single_beat",
            "The last row equals the first. It was kept, because the rows were declared to be exactly one period.");
    else if (last_row_repeats_first(recording))
        zedc_crop(recording, 0, recording->count - 1);
    double apart = 0;
    for (zedc_role role = cycles->lead; role <= ZEDC_ROLE_FLOW && recording->values[role]; role++)
        apart = fmax(apart, seam(recording->values[role], recording->count));
    if (apart > ENDS_APART)
        zedc_warn(job, ZEDC_WARN_ENDS_DIFFER, NULL,
                  "The beat ends %.0f%% of its pulse away from where it began, so it is not quite one period. That "
                  "step distorts the higher harmonics. Export exactly one period, or several beats.",
                  100 * apart);
    cycles->items = zedc_take(job->keep, 1, sizeof *cycles->items);
    if (!cycles->items)
        return ZEDC_OUT_OF_MEMORY;
    cycles->items[0].end = cycles->period = (double)recording->count;
    cycles->count = cycles->used = 1;
    cycles->single = true;
    return ZEDC_OK;
}

static zedc_status check_pulses(const zedc_job *job, const zedc_recording *recording, zedc_role lead,
                                const zedc_pulses *pulses) {
    double duration = recording->count / recording->rate_hz, heart_hz = recording->rate_hz / pulses->period;
    if (pulses->count == 1 && duration < 2 / ZEDC_SLOWEST_HZ && duration > 1 / ZEDC_FASTEST_HZ)
        return ZEDC_REFUSE(
            job->error, "no_whole_beat", "single_beat",
            "The %s has one upstroke, but it does not end where it began, or is too long for a beat. "
            "Export a whole beat or more; or, if these rows are exactly one period, mark the file as one beat.",
            zedc_role_name(lead));
    if (pulses->count < 2)
        return ZEDC_REFUSE(
            job->error, "no_heartbeat", zedc_role_name(lead),
            "No heartbeats were found in these %.3g s of %s. Check the column, the sampling rate and the "
            "unit of time.",
            duration, zedc_role_name(lead));
    if (heart_hz < ZEDC_SLOWEST_HZ || heart_hz > ZEDC_FASTEST_HZ)
        return ZEDC_REFUSE(
            job->error, "heart_rate_out_of_range", "rate",
            "The %s repeats %.4g times a minute, and Zedc handles heart rates from 30 to 800. Check the "
            "column, the sampling rate and the unit of time.",
            zedc_role_name(lead), 60 * heart_hz);
    return ZEDC_OK;
}

/* A dicrotic wave can be as steep as the upstroke itself, and then counts as a beat. Flow has no such wave: where
 * it has clearly fewer pulses, evenly spaced from end to end, its pulses are the beats. */
static zedc_status prefer_flow(const zedc_job *job, const zedc_recording *recording, zedc_pulses *pulses) {
    const double *flow = recording->values[ZEDC_ROLE_FLOW];
    size_t span = zedc_round_within(SAMPLED_PULSES * pulses->period, 1, recording->count), in_pressure = 0,
           even = 0;
    zedc_pulses sample;
    ZEDC_TRY(zedc_find_pulses(job->scratch, flow, span, recording->rate_hz, &sample));
    if (sample.count < 3 || (sample.count + 1) * sample.period < span ||
        sample.period > MOST_WAVES_A_BEAT * pulses->period)
        return ZEDC_OK;
    for (size_t p = 0; p < pulses->count; p++)
        in_pressure += pulses->feet[p] >= sample.feet[0] && pulses->feet[p] < sample.feet[sample.count - 1];
    for (size_t p = 1; p < sample.count; p++)
        even += fabs(sample.feet[p] - sample.feet[p - 1] - sample.period) < EVEN_WITHIN * sample.period;
    if (even < EVEN_SHARE * (sample.count - 1) || in_pressure <= CLEARLY_MORE * (sample.count - 1) + 1)
        return ZEDC_OK;
    return zedc_find_pulses(job->scratch, flow, recording->count, recording->rate_hz, pulses);
}

/* Where the ends of a short recording cut its upstrokes, no beat is whole from foot to foot; yet a period is. */
static zedc_status take_first_period(const zedc_job *job, zedc_recording *recording, double period,
                                     zedc_cycles *cycles) {
    zedc_crop(recording, 0, zedc_round_within(period, 6, recording->count));
    zedc_warn(job, ZEDC_WARN_ONE_PERIOD_USED, NULL,
              "No beat is whole from its foot to the next, so the first %.3g s, which are one period, were used.",
              recording->count / recording->rate_hz);
    return take_as_one_beat(job, recording, cycles);
}

static zedc_status cut_at_pulses(const zedc_job *job, zedc_recording *recording, zedc_cycles *cycles) {
    zedc_pulses pulses;
    ZEDC_TRY(zedc_find_pulses(job->scratch, recording->values[cycles->lead], recording->count, recording->rate_hz,
                              &pulses));
    if (cycles->lead == ZEDC_ROLE_PRESSURE && recording->values[ZEDC_ROLE_FLOW] && pulses.count > 3)
        ZEDC_TRY(prefer_flow(job, recording, &pulses));
    if (pulses.count == 1 && recording->count < 2 * recording->rate_hz / ZEDC_SLOWEST_HZ) {
        double period = zedc_period_by_overlap(recording->values[cycles->lead], recording->count);
        if (!isnan(period))
            return take_first_period(job, recording, period, cycles);
    }
    ZEDC_TRY(check_pulses(job, recording, cycles->lead, &pulses));
    if (pulses.count == 2 && pulses.feet[0] < 0.5 - zedc_edge_slack(pulses.period))
        return take_first_period(job, recording, pulses.period, cycles);
    if (recording->values[ZEDC_ROLE_ECG]) {
        ZEDC_TRY(zedc_move_to_r_waves(job->scratch, recording->values[ZEDC_ROLE_ECG], recording->count, &pulses,
                                      &cycles->from_ecg));
        if (!cycles->from_ecg)
            zedc_warn(
                job, ZEDC_WARN_ECG_NOT_USED, "ecg",
                "The ECG shows no clear R wave before most pulses, so beats start at the foot of the %s instead.",
                zedc_role_name(cycles->lead));
    }
    cycles->items = zedc_take(job->keep, pulses.count, sizeof *cycles->items);
    if (!cycles->items)
        return ZEDC_OUT_OF_MEMORY;
    /* One beat starts on a sample, so that a strictly periodic record needs no interpolation. */
    double anchor = pulses.feet[pulses.count / 2], nudge = round(anchor) - anchor;
    for (size_t p = 0; p < pulses.count; p++) {
        cycles->items[p].start = pulses.feet[p] + nudge;
        cycles->items[p].end = p + 1 < pulses.count ? pulses.feet[p + 1] + nudge : (double)recording->count;
    }
    cycles->count = pulses.count;
    cycles->period = pulses.period;
    return ZEDC_OK;
}

zedc_status zedc_find_cycles(const zedc_job *job, zedc_recording *recording, zedc_role lead, zedc_cycles *cycles) {
    const double *x = recording->values[lead];
    double duration = recording->count / recording->rate_hz;
    bool single = zedc_flag(job->settings, ZEDC_OPT_SINGLE_BEAT);
    *cycles = (zedc_cycles){.lead = lead};
    bool may_be_single =
        duration <= 1 / ZEDC_SLOWEST_HZ && seam(x, recording->count) < ENDS_FAR_APART && !ejects_twice(recording);
    for (zedc_role role = lead; role <= ZEDC_ROLE_FLOW && may_be_single && !single && recording->values[role];
         role++)
        ZEDC_TRY(
            has_one_upstroke(job->scratch, recording->values[role], recording->count, recording->rate_hz, &single));
    zedc_mark mark = job->scratch->last;
    ZEDC_TRY(single ? take_as_one_beat(job, recording, cycles) : cut_at_pulses(job, recording, cycles));
    zedc_release(job->scratch, mark);
    return ZEDC_OK;
}

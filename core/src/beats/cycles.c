#include "beats/cycles.h"
#include "beats/contour.h"
#include "beats/form.h"
#include "beats/line.h"
#include "beats/peaks.h"
#include "beats/reading.h"
#include "beats/repeats.h"
#include "beats/witnesses.h"
#include "formats/names.h"
#include "settings/options.h"
#include "signal/filters.h"
#include "signal/statistics.h"

#define TILES 5
#define ENDS_APART 0.06     /* of the pulse: worth a warning */
#define ENDS_FAR_APART 0.25 /* no longer a period */
#define SECOND_EJECTION 0.7 /* of the first: no dicrotic wave of flow is as large */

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

/* Where the ends of a short recording cut its upstrokes, no beat is whole from foot to foot; yet a period is. */
static zedc_status take_first_period(const zedc_job *job, zedc_recording *recording, double period,
                                     zedc_cycles *cycles) {
    zedc_crop(recording, 0, zedc_round_within(period, 6, recording->count));
    zedc_warn(job, ZEDC_WARN_ONE_PERIOD_USED, NULL,
              "No beat is whole from its foot to the next, so the first %.3g s, which are one period, were used.",
              recording->count / recording->rate_hz);
    return take_as_one_beat(job, recording, cycles);
}

/* A pump may assist every beat, or every second or third. */
static bool has_balloon(const zedc_recording *recording, const zedc_pulses *marks) {
    for (size_t every = 1; every <= 3 && marks->count > 3 * every * every; every++)
        for (size_t first = 0; first < every; first++) {
            zedc_contour contour =
                zedc_contour_of(recording->values[ZEDC_ROLE_PRESSURE], recording->count, marks, first, every, 1);
            if (zedc_shows_balloon(&contour, marks->period / recording->rate_hz))
                return true;
        }
    return false;
}

static zedc_rhythm name_rhythm(const zedc_recording *recording, const zedc_pulses *marks,
                               const zedc_cycles *cycles) {
    zedc_rhythm rhythm = zedc_rhythm_of(marks);
    /* Without a witness, artifacts may be among the marks, so they cannot all count as beats. */
    if (rhythm == ZEDC_RHYTHM_IRREGULAR && cycles->witness == cycles->lead)
        return ZEDC_RHYTHM_REGULAR;
    bool may_be_pumped =
        rhythm == ZEDC_RHYTHM_REGULAR && cycles->lead == ZEDC_ROLE_PRESSURE && !cycles->upside_down;
    return may_be_pumped && has_balloon(recording, marks) ? ZEDC_RHYTHM_BALLOON_PUMP : rhythm;
}

static zedc_status list_cycles(const zedc_job *job, size_t samples, const zedc_pulses *marks, zedc_cycles *cycles) {
    zedc_pulses starts = {zedc_doubles(job->scratch, marks->count), 0, marks->period};
    cycles->items = zedc_take(job->keep, marks->count, sizeof *cycles->items);
    if (!cycles->items || !starts.feet)
        return ZEDC_OUT_OF_MEMORY;
    /* One beat starts on a sample, so that a strictly periodic record needs no interpolation. */
    double anchor = marks->feet[marks->count / 2], nudge = round(anchor) - anchor;
    for (size_t p = 0; p < marks->count; p++) {
        zedc_cycle *cycle = &cycles->items[cycles->count++];
        cycle->start = starts.feet[starts.count++] = marks->feet[p] + nudge;
        if (cycles->rhythm == ZEDC_RHYTHM_BIGEMINY && zedc_starts_pair(marks, p))
            cycle->second = marks->feet[++p] + nudge;
        cycle->end = p + 1 < marks->count ? marks->feet[p + 1] + nudge : (double)samples;
    }
    if (cycles->rhythm == ZEDC_RHYTHM_BIGEMINY)
        ZEDC_TRY(zedc_measure_period(job->scratch, &starts));
    cycles->period = starts.period;
    return ZEDC_OK;
}

/* Where the user's rate fits no reading, that is a doubt too. */
static void weigh_expected(double expected, zedc_reading *reading) {
    double length = zedc_mean_interval(&reading->marks);
    if (!isnan(expected) && !zedc_is_about(length, expected) && !zedc_is_about(reading->marks.period, expected))
        reading->other_rate = length / expected;
}

static zedc_status cut_at_pulses(const zedc_job *job, zedc_recording *recording, zedc_cycles *cycles) {
    zedc_reading reading = {.witness = cycles->lead};
    zedc_pulses *marks = &reading.marks;
    const double *x = recording->values[cycles->lead], *ecg = recording->values[ZEDC_ROLE_ECG];
    ZEDC_TRY(zedc_find_pulses(job->scratch, x, recording->count, recording->rate_hz, marks));
    if (marks->count == 1 && recording->count < 2 * recording->rate_hz / ZEDC_SLOWEST_HZ) {
        double period = zedc_period_by_overlap(x, recording->count);
        if (!isnan(period))
            return take_first_period(job, recording, period, cycles);
    }
    if (marks->count == 2 && marks->feet[0] < 0.5 - zedc_edge_slack(marks->period)) {
        ZEDC_TRY(check_pulses(job, recording, cycles->lead, marks));
        return take_first_period(job, recording, marks->period, cycles);
    }
    bool of_pressure = cycles->lead == ZEDC_ROLE_PRESSURE;
    if (of_pressure && marks->count >= 2) {
        double expected = 60 * recording->rate_hz / zedc_number(job->settings, ZEDC_OPT_HEART_RATE);
        cycles->upside_down = zedc_is_upside_down(recording, marks->period);
        ZEDC_TRY(zedc_read_beats(job->scratch, recording, expected, &reading));
        weigh_expected(expected, &reading);
        ZEDC_TRY(zedc_edit_marks(job, recording, marks));
    } else if (ecg && marks->count >= 2) {
        ZEDC_TRY(zedc_move_to_r_waves(job->scratch, ecg, recording->count, marks, &reading.at_r_waves));
    }
    zedc_status status = check_pulses(job, recording, cycles->lead, marks);
    /* One upstroke, or slow ones, are no noise: the rate or the length is at fault then. */
    bool may_be_noise = marks->count != 1 && marks->period < recording->rate_hz / ZEDC_SLOWEST_HZ;
    if (status != ZEDC_OK && of_pressure && may_be_noise)
        ZEDC_TRY(zedc_refuse_bad_line(job, recording, marks->period));
    ZEDC_TRY(status);
    if (ecg && !reading.at_r_waves && !reading.ecg_is_clean)
        zedc_warn(job, ZEDC_WARN_ECG_NOT_USED, "ecg",
                  "The ECG shows no clear R wave before most pulses, so beats start at the foot of the %s instead.",
                  zedc_role_name(cycles->lead));
    cycles->from_ecg = reading.at_r_waves;
    cycles->witness = reading.witness;
    cycles->other_rate = reading.other_rate;
    cycles->rhythm = name_rhythm(recording, marks, cycles);
    return list_cycles(job, recording->count, marks, cycles);
}

size_t zedc_count_beats(const zedc_cycles *cycles, bool only_sound) {
    size_t beats = 0;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++)
        beats += only_sound && cycle->fault != ZEDC_SOUND ? 0 : zedc_beats_in(cycle);
    return beats;
}

zedc_status zedc_find_cycles(const zedc_job *job, zedc_recording *recording, zedc_role lead, zedc_cycles *cycles) {
    const double *x = recording->values[lead];
    double duration = recording->count / recording->rate_hz;
    bool single = zedc_flag(job->settings, ZEDC_OPT_SINGLE_BEAT);
    *cycles = (zedc_cycles){.lead = lead, .witness = lead};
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

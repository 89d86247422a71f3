#include "beats/reading.h"
#include "beats/witnesses.h"
#include "signal/statistics.h"

#define SAMPLED_PULSES 60
/* Flow that does not rest decides the beats when this share of its pulses is within EVEN_WITHIN of their usual
 * length, and pressure has clearly more of them, yet no more than a dicrotic wave or two a beat could explain. */
#define EVEN_SHARE 0.9
#define EVEN_WITHIN 0.2
#define CLEARLY_MORE 1.2
#define MOST_WAVES_A_BEAT 3.5
/* Upstrokes are timed more finely than a witness, so they stay if they have its steady rhythm and its rate. */
#define SAME_RATE 0.04
#define MORE_ODD 0.15 /* share of odd intervals beyond the witness's own */
/* Of the beat. A longer delay would put systole where beats of different lengths are stretched to fit. */
#define CLOSE_R_WAVE 0.3
#define LATEST_T_WAVE_S 0.38 /* its peak, after the R wave */
#define SLOWEST_RINGING_S 0.42

static size_t marks_within(const zedc_pulses *marks, const zedc_pulses *span) {
    size_t inside = 0;
    for (size_t p = 0; p < marks->count; p++)
        inside += marks->feet[p] >= span->feet[0] && marks->feet[p] < span->feet[span->count - 1];
    return inside;
}

/* For flow that goes on through diastole. Its weak beats cannot be told from waves, so it counts only where its
 * pulses are evenly spaced from end to end. */
static zedc_status hear_flow_pulses(zedc_pool *pool, const zedc_recording *recording, zedc_reading *reading,
                                    double *even_period) {
    const double *flow = recording->values[ZEDC_ROLE_FLOW];
    zedc_pulses *pulses = &reading->marks, sample;
    size_t span = zedc_round_within(SAMPLED_PULSES * pulses->period, 1, recording->count), even = 0;
    ZEDC_TRY(zedc_find_pulses(pool, flow, span, recording->rate_hz, &sample));
    if (sample.count < 3 || (sample.count + 1) * sample.period < span ||
        sample.period > MOST_WAVES_A_BEAT * pulses->period)
        return ZEDC_OK;
    for (size_t p = 1; p < sample.count; p++)
        even += fabs(sample.feet[p] - sample.feet[p - 1] - sample.period) < EVEN_WITHIN * sample.period;
    if (even < EVEN_SHARE * (sample.count - 1))
        return ZEDC_OK;
    *even_period = sample.period;
    if (marks_within(pulses, &sample) <= CLEARLY_MORE * (sample.count - 1) + 1)
        return ZEDC_OK;
    ZEDC_TRY(zedc_find_pulses(pool, flow, recording->count, recording->rate_hz, &sample));
    if (sample.count >= 2) {
        *pulses = sample;
        reading->witness = ZEDC_ROLE_FLOW;
    }
    return ZEDC_OK;
}

static bool agrees(const zedc_pulses *marks, const zedc_pulses *witness) {
    return zedc_rhythm_of(witness) == ZEDC_RHYTHM_REGULAR && zedc_rhythm_of(marks) == ZEDC_RHYTHM_REGULAR &&
           fabs(marks->period / witness->period - 1) < SAME_RATE &&
           zedc_odd_share(marks) < zedc_odd_share(witness) + MORE_ODD;
}

static bool is_even(const zedc_reading *by_pressure) {
    return by_pressure->repeats && zedc_rhythm_of(&by_pressure->marks) == ZEDC_RHYTHM_REGULAR &&
           zedc_odd_share(&by_pressure->marks) < MORE_ODD;
}

/* Noise can pass for beats in a witness. But pressure that repeats evenly has no uneven cause, unless that repeats
 * with it. */
static bool is_credible(const zedc_pulses *witness, const zedc_reading *by_pressure, double expected) {
    double length = zedc_mean_interval(witness), multiple = by_pressure->marks.period / length;
    if (witness->count == 0 || (!isnan(expected) && !zedc_is_about(length, expected)))
        return false;
    zedc_rhythm rhythm = zedc_rhythm_of(witness);
    return rhythm == ZEDC_RHYTHM_REGULAR || rhythm == ZEDC_RHYTHM_BIGEMINY || !is_even(by_pressure) ||
           (multiple > CLEARLY_MORE && fabs(remainder(multiple, 1)) < SAME_RATE);
}

/* Against pressure that leaves no doubt, an ECG may be the one that errs: by a sharp T wave, or by missing small
 * complexes. Returns the rate of pressure as a multiple of the ECG's then, and else 0. */
static double contradiction(const zedc_reading *by_pressure, const zedc_pulses *complexes, double rate_hz) {
    double length = zedc_mean_interval(&by_pressure->marks), ratio = zedc_mean_interval(complexes) / length;
    if (zedc_is_about(ratio, 1) || !by_pressure->repeats || by_pressure->other_rate > 0 ||
        length < SLOWEST_RINGING_S * rate_hz)
        return 0;
    size_t close = 0;
    for (size_t p = 1; p < complexes->count; p++)
        close += complexes->feet[p] - complexes->feet[p - 1] < LATEST_T_WAVE_S * rate_hz;
    return ratio > 1 || 3 * close > complexes->count ? ratio : 0;
}

typedef struct {
    zedc_pulses complexes; /* none unless the ECG is clean, and pressure follows it */
    double delay;
} ecg_evidence;

static zedc_status hear_ecg(zedc_pool *pool, const zedc_recording *recording, double period, ecg_evidence *ecg) {
    ZEDC_TRY(zedc_find_qrs(pool, recording->values[ZEDC_ROLE_ECG], recording->count, recording->rate_hz, period,
                           &ecg->complexes));
    if (ecg->complexes.count > 0)
        ZEDC_TRY(zedc_delay_after_qrs(pool, recording->values[ZEDC_ROLE_PRESSURE], recording->count,
                                      recording->rate_hz, &ecg->complexes, &ecg->delay));
    ecg->complexes.count = isnan(ecg->delay) ? 0 : ecg->complexes.count;
    return ZEDC_OK;
}

static bool leads_within(const ecg_evidence *ecg, double share) {
    return ecg->delay < share * zedc_mean_interval(&ecg->complexes);
}

static void mark_by_ecg(const ecg_evidence *ecg, size_t count, zedc_reading *reading) {
    zedc_pulses *marks = &reading->marks;
    reading->at_r_waves = leads_within(ecg, CLOSE_R_WAVE);
    *marks = ecg->complexes;
    for (size_t p = 0; p < marks->count && !reading->at_r_waves; p++)
        marks->feet[p] += ecg->delay;
    while (marks->count > 2 && marks->feet[marks->count - 1] > count - 1.0)
        marks->count--;
}

static zedc_status hear_witnesses(zedc_pool *pool, const zedc_recording *recording, double expected,
                                  const zedc_pulses *upstrokes, zedc_reading *reading, ecg_evidence *ecg) {
    double period = zedc_mean_interval(&reading->marks);
    zedc_pulses ejections = {0};
    if (recording->values[ZEDC_ROLE_FLOW])
        ZEDC_TRY(
            zedc_find_ejections(pool, recording->values[ZEDC_ROLE_FLOW], recording->count, period, &ejections));
    if (recording->values[ZEDC_ROLE_ECG])
        ZEDC_TRY(hear_ecg(pool, recording, ejections.count > 0 ? zedc_mean_interval(&ejections) : period, ecg));
    reading->ecg_is_clean = is_credible(&ecg->complexes, reading, expected);
    bool by_flow = is_credible(&ejections, reading, expected);
    if (!by_flow && !reading->ecg_is_clean)
        return ZEDC_OK;
    const zedc_pulses *witness = by_flow ? &ejections : &ecg->complexes;
    /* A beat that does not open the valve shows in the ECG alone. */
    double by_ecg = reading->ecg_is_clean ? zedc_mean_interval(witness) / zedc_mean_interval(&ecg->complexes) : 1;
    if (by_flow)
        reading->other_rate = zedc_is_about(by_ecg, 1) ? 0 : by_ecg;
    else
        reading->other_rate = contradiction(reading, witness, recording->rate_hz);
    reading->witness = by_flow ? ZEDC_ROLE_FLOW : ZEDC_ROLE_ECG;
    if (agrees(upstrokes, witness))
        reading->marks = *upstrokes;
    else if (by_flow)
        reading->marks = ejections;
    else
        mark_by_ecg(ecg, recording->count, reading);
    return ZEDC_OK;
}

zedc_status zedc_read_beats(zedc_pool *pool, const zedc_recording *recording, double expected,
                            zedc_reading *reading) {
    double even_period = NAN;
    ecg_evidence ecg = {0};
    if (recording->values[ZEDC_ROLE_FLOW] && reading->marks.count > 3 && isnan(expected))
        ZEDC_TRY(hear_flow_pulses(pool, recording, reading, &even_period));
    zedc_pulses upstrokes = reading->marks;
    if (upstrokes.count >= ZEDC_FEWEST_TO_READ) {
        if (reading->witness == ZEDC_ROLE_PRESSURE)
            ZEDC_TRY(zedc_read_pressure(pool, recording, expected, reading));
        if (zedc_is_about(zedc_mean_interval(&reading->marks), even_period))
            reading->other_rate = 0;
        ZEDC_TRY(hear_witnesses(pool, recording, expected, &upstrokes, reading, &ecg));
    }
    const double *values = recording->values[ZEDC_ROLE_ECG];
    if (!values || reading->marks.feet == ecg.complexes.feet ||
        (reading->ecg_is_clean && !leads_within(&ecg, ZEDC_EARLIEST_R_WAVE)))
        return ZEDC_OK;
    return zedc_move_to_r_waves(pool, values, recording->count, &reading->marks, &reading->at_r_waves);
}

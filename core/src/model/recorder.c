#include "model/recorder.h"
#include "model/sensing.h"
#include "settings/options.h"
#include "signal/fft.h"
#include "signal/random.h"

#define MOST_SAMPLES ((size_t)1 << 21)
#define BACKFLOW_LASTS 0.12 /* of ejection */
#define INSPIRATION 0.4     /* of the breath */

typedef struct {
    const zedc_protocol *protocol;
    double duration, breath_hz, breathing;
} clockwork;

static double breath_swing(const clockwork *c, double time) {
    return sin(2 * ZEDC_PI * c->breath_hz * time);
}

/* A quarter sine up and a nearly straight line down, then the valve's brief backflow. The peak is 1. */
static double ejection(const zedc_subject *subject, double share) {
    if (share <= 0 || share >= 1 + BACKFLOW_LASTS)
        return 0;
    if (share >= 1)
        return -subject->backflow * sin(ZEDC_PI * (share - 1) / BACKFLOW_LASTS);
    double rise = share / subject->peak_at, fall = (share - subject->peak_at) / (1 - subject->peak_at);
    /* The valve takes a moment to open, which rounds the foot. */
    return rise < 1 ? sin(ZEDC_PI / 2 * rise) * -expm1(-rise / 0.12) / -expm1(-1 / 0.12)
                    : (1 - fall) * (1 + fall * exp(-2 * fall));
}

static double ecg_wave(const zedc_subject *subject, double share) {
    static const double waves[][3] = {
        {-0.75, 0.07, 0.12}, {-0.31, 0.022, -0.1}, {-0.24, 0.03, 1}, {-0.17, 0.025, -0.22}, {0.72, 0.14, 0.28}};
    double sum = 0;
    (void)subject;
    for (size_t i = 0; i < ZEDC_COUNT(waves); i++)
        sum += fabs(share - waves[i][0]) < 5 * waves[i][1]
                   ? waves[i][2] * exp(-zedc_square((share - waves[i][0]) / waves[i][1]) / 2)
                   : 0;
    return sum;
}

/* Adds one beat's wave, given by its share of ejection from -1.2 to 1.5, wrapping at the record's end. */
static void add_wave(const zedc_subject *subject, const zedc_simulation *record,
                     double (*wave)(const zedc_subject *, double), double onset, double size, double *x) {
    double at = onset * record->rate_hz, length = subject->ejection_s * record->rate_hz;
    for (ptrdiff_t i = (ptrdiff_t)floor(at - 1.2 * length); i <= at + 1.5 * length; i++)
        x[zedc_wrap(i, record->count)] += size * wave(subject, (i - at) / length);
}

/* A beat's length over that of a beat of the first state. */
static double relative_period(const zedc_protocol *protocol, double time) {
    return protocol->states[0].heart_rate_bpm / zedc_heart_at(protocol, time).heart_rate_bpm;
}

static double beats_in_protocol(const zedc_protocol *protocol) {
    size_t beats = 0;
    for (double time = 0; time < protocol->duration_s; beats++)
        time += 60 / zedc_heart_at(protocol, time).heart_rate_bpm;
    return (double)beats;
}

static void beat_heart(const zedc_job *job, const clockwork *c, zedc_simulation *record) {
    const zedc_subject *first = c->protocol->states;
    zedc_random random = zedc_seed((uint64_t)zedc_number(job->settings, ZEDC_SIM_SEED), 1);
    double period = c->duration / record->beats,
           variability = zedc_number(job->settings, ZEDC_SIM_VARIABILITY) / 100, total = 0, volume = 0;
    for (size_t b = 0; b < record->beats; b++) {
        record->onsets[b] = total;
        total += (1 + variability * zedc_clamp(zedc_normal(&random), -2.5, 2.5)) *
                 relative_period(c->protocol, total * 60 / first->heart_rate_bpm);
    }
    for (int i = 0; i < 1000; i++)
        volume += ejection(first, (i + 0.5) / 1000 * (1 + BACKFLOW_LASTS)) * (1 + BACKFLOW_LASTS) *
                  first->ejection_s / 1000;
    for (size_t b = 0; b < record->beats; b++) {
        double onset = record->onsets[b] =
            record->onsets[b] / total * c->duration + (record->beats > 1 ? 0.3 : 0.1) * period;
        zedc_subject now = zedc_heart_at(c->protocol, onset);
        double peak = now.stroke_volume_ml / (volume * (now.ejection_s / first->ejection_s));
        add_wave(&now, record, ejection, onset, peak * (1 + c->breathing * breath_swing(c, onset)), record->flow);
        if (record->ecg)
            add_wave(&now, record, ecg_wave, onset, 1, record->ecg);
    }
}

/* Adds a state's share of the pressure and flow that the heart's flow gives at the site. Both ride in one
 * transform, as its two parts. */
static zedc_status pass_through_tree(const zedc_job *job, const clockwork *c, size_t state, const double *ejected,
                                     zedc_simulation *record) {
    const zedc_tree *tree = &c->protocol->states[state].tree;
    zedc_mark mark = job->scratch->last;
    zedc_fft *plan = zedc_fft_plan(job->scratch, record->count);
    zedc_complex *bins = zedc_fft_of(job->scratch, plan, ejected);
    if (!bins)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t k = 0; 2 * k <= record->count; k++) {
        zedc_response response = zedc_tree_response(tree, k / c->duration);
        zedc_complex pressure = zedc_times(response.pressure, bins[k]),
                     flow = zedc_over(pressure, response.impedance);
        pressure = zedc_scaled(pressure, 1 / ZEDC_SI_PER_CLINICAL);
        if (k == 0 || 2 * k == record->count)
            pressure.im = flow.im = 0;
        bins[k] = (zedc_complex){pressure.re - flow.im, pressure.im + flow.re};
        bins[k > 0 ? record->count - k : 0] = (zedc_complex){pressure.re + flow.im, flow.re - pressure.im};
    }
    zedc_fft_inverse(plan, bins);
    double swing = zedc_number(job->settings, ZEDC_SIM_ZC_SWING) / 100 * zedc_tree_zc(tree) / ZEDC_SI_PER_CLINICAL;
    for (size_t i = 0; i < record->count; i++) {
        double share = zedc_share_of_state(c->protocol, state, record->time[i]);
        record->flow[i] += share * bins[i].im;
        record->pressure[i] +=
            share * (bins[i].re + (swing > 0 ? swing * breath_swing(c, record->time[i]) * bins[i].im : 0));
    }
    zedc_release(job->scratch, mark);
    return ZEDC_OK;
}

/* A volume-cycled ventilator: a ramp from 5 to 20 cmH2O, then passive expiration. */
static double airway_pressure(double phase) {
    return 5 + 15 * (phase < INSPIRATION ? 0.25 * -expm1(-phase / 0.01) + 0.75 * phase / INSPIRATION
                                         : exp(-(phase - INSPIRATION) / 0.07));
}

zedc_status zedc_record_subject(const zedc_job *job, const zedc_protocol *protocol, zedc_simulation *record) {
    const zedc_subject *subject = protocol->states;
    bool steady = protocol->count == 1;
    double beats = steady ? zedc_number(job->settings, ZEDC_SIM_BEATS) : beats_in_protocol(protocol),
           per_beat = (steady ? 60 / subject->heart_rate_bpm : protocol->duration_s / beats) * subject->rate_hz;
    if (beats * per_beat > MOST_SAMPLES || per_beat < 10)
        return ZEDC_REFUSE_SETTING(
            job->error, "rate",
            "That gives %.0f samples a beat and %.0f in all. A simulation needs at least 10 a "
            "beat, and at most %zu in all. Change the rate or the number of beats.",
            per_beat, beats * per_beat, MOST_SAMPLES);
    *record = (zedc_simulation){
        .count = (size_t)round(beats * per_beat), .beats = (size_t)beats, .rate_hz = subject->rate_hz};
    clockwork c = {protocol, record->count / record->rate_hz, 0,
                   zedc_number(job->settings, ZEDC_SIM_BREATHING) / 100};
    c.breath_hz = beats > 1 ? round(c.duration * subject->breath_rate_bpm / 60) / c.duration : 0;
    record->breath_rate_bpm = 60 * c.breath_hz;
    record->time = zedc_doubles(job->scratch, record->count);
    record->pressure = zedc_doubles(job->scratch, record->count);
    record->flow = zedc_doubles(job->scratch, record->count);
    record->ecg = beats > 1 ? zedc_doubles(job->scratch, record->count) : NULL;
    record->airway = c.breath_hz > 0 ? zedc_doubles(job->scratch, record->count) : NULL;
    record->onsets = zedc_doubles(job->scratch, record->beats);
    if (!record->time || !record->pressure || !record->flow || !record->onsets || job->scratch->exhausted)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < record->count; i++) {
        record->time[i] = i / record->rate_hz;
        if (record->airway)
            record->airway[i] = airway_pressure(fmod(record->time[i] * c.breath_hz, 1));
    }
    beat_heart(job, &c, record);
    const double *ejected = record->flow;
    record->flow = zedc_doubles(job->scratch, record->count);
    for (size_t state = 0; state < protocol->count; state++)
        ZEDC_TRY(record->flow ? pass_through_tree(job, &c, state, ejected, record) : ZEDC_OUT_OF_MEMORY);
    return zedc_apply_sensors(job, record);
}

#include "methods/energy.h"
#include "beats/landmarks.h"
#include "beats/upstroke.h"
#include "signal/fft.h"
#include "signal/statistics.h"

#define LONGEST_EJECTION 1.5 /* times the usual systole: even a narrowed valve takes less */
#define MJ_PER_MMHG_ML (ZEDC_PA_PER_MMHG / 1000)

static const zedc_field frequency_fields[] = {
    ZEDC_FIELD(zedc_powers, total_power, "Total power, from harmonics", "mW",
               "Equal to that in the time domain, by Parseval's theorem.", ZEDC_CERTAIN),
    ZEDC_FIELD(zedc_powers, steady_power, "Steady power, from harmonics", "mW", "Of harmonic 0.", ZEDC_CERTAIN),
    ZEDC_FIELD(zedc_powers, pulsatile_power, "Pulsatile power, from harmonics", "mW",
               "Half the sum of |P||Q| cos(phase), over all harmonics.", ZEDC_CERTAIN),
};
static const zedc_layout frequency_layout = ZEDC_LAYOUT("Powers", zedc_powers, frequency_fields);

#define ROW(...) ZEDC_FIELD(zedc_energy, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(total_power, "Total power", "mW", "The mean of pressure times flow.", ZEDC_CERTAIN),
    ROW(steady_power, "Steady power", "mW", "Mean pressure times mean flow.", ZEDC_CERTAIN),
    ROW(pulsatile_power, "Pulsatile power", "mW", "Total less steady power; also called oscillatory power.",
        ZEDC_CERTAIN),
    ROW(pulsatile_share, "Pulsatile share", "", "Of total power."),
    ROW(stroke_work, "Stroke work", "mJ", "Pressure times flow, integrated over the whole beat.", ZEDC_CERTAIN),
    ROW(steady_work, "Steady work", "mJ", "Mean pressure times stroke volume.", ZEDC_CERTAIN),
    ROW(pulsatile_work, "Pulsatile work", "mJ", "Stroke work less steady work.", ZEDC_CERTAIN),
    ROW(forward_power, "Forward power", "mW",
        "The mean of forward pressure times forward flow, mean pressure included, as in Kaya 2019."),
    ROW(reflected_power, "Reflected power", "mW",
        "The same for the backward wave, as a positive number. Forward less reflected is total power."),
    ROW(forward_pulsatile_power, "Forward pulsatile power", "mW", "Of the forward wave without its mean."),
    ROW(reflected_pulsatile_power, "Reflected pulsatile power", "mW",
        "Of the backward wave without its mean. Forward less reflected is pulsatile power."),
    ROW(forward_energy, "Forward energy", "mJ", "Forward power integrated over the whole beat."),
    ROW(reflected_energy, "Reflected energy", "mJ", "Reflected power integrated over the whole beat."),
    ROW(ejection_ms, "Ejection time", "ms", "From the foot until flow is back within 5% of its level there."),
    ROW(forward_ejection_energy, "Forward energy in ejection", "mJ",
        "Forward power integrated over ejection only."),
    ROW(reflected_ejection_energy, "Reflected energy in ejection", "mJ",
        "Reflected power integrated over ejection only."),
    ROW(power, "Power", "mW", "Pressure times flow, at the times of average_beat."),
    ROW(forward_power_curve, "Forward power", "mW", "At those times.", ZEDC_OPTIONAL),
    ROW(reflected_power_curve, "Reflected power", "mW", "At those times, as a positive number.", ZEDC_OPTIONAL),
    ZEDC_PART(zedc_energy, frequency_domain, &frequency_layout, .traits = ZEDC_DETAIL),
};
const zedc_layout zedc_energy_layout = ZEDC_LAYOUT("Energy", zedc_energy, fields);

static zedc_status sum_harmonics(zedc_pool *scratch, const zedc_beat *beat, zedc_powers *result) {
    zedc_fft *plan = zedc_fft_plan(scratch, beat->count);
    const zedc_complex *pressure = zedc_fft_of(scratch, plan, beat->pressure),
                       *flow = zedc_fft_of(scratch, plan, beat->flow);
    if (!pressure || !flow)
        return ZEDC_OUT_OF_MEMORY;
    double scale = MJ_PER_MMHG_ML / zedc_square((double)beat->count), steady = scale * pressure[0].re * flow[0].re,
           pulsatile = 0;
    for (size_t k = 1; k < beat->count; k++)
        pulsatile += scale * zedc_times(pressure[k], zedc_conjugate(flow[k])).re;
    *result = (zedc_powers){zedc_known(steady + pulsatile), zedc_known(steady), zedc_known(pulsatile)};
    return ZEDC_OK;
}

typedef struct {
    zedc_quantity total, pulsatile, whole_beat, in_ejection;
    zedc_series curve;
    double steady;
} flux;

/* Ejection runs from `from` to `to`, in samples; they are NaN where `no_ejection` says why. */
static flux measure(zedc_pool *pool, const double *pressure, const double *flow, double sign, const zedc_beat *beat,
                    double from, double to, const char *no_ejection) {
    size_t count = beat->count;
    double *curve = zedc_doubles(pool, count), ejected = 0;
    if (!curve)
        return (flux){0};
    for (size_t i = 0; i < count; i++) {
        curve[i] = sign * MJ_PER_MMHG_ML * pressure[i] * flow[i];
        double since = fmod(i - from + 0.5 + 2 * count, (double)count);
        ejected += curve[i] * zedc_clamp(fmin(since, to - from + 1 - since), 0, 1) / beat->rate_hz;
    }
    double total = zedc_mean(curve, count),
           steady = sign * MJ_PER_MMHG_ML * zedc_mean(pressure, count) * zedc_mean(flow, count);
    return (flux){zedc_known(total),
                  zedc_known(total - steady),
                  zedc_known(total * count / beat->rate_hz),
                  zedc_known_if(!isnan(from), ejected, no_ejection),
                  {curve, count},
                  steady};
}

zedc_status zedc_find_energy(const zedc_job *job, const zedc_beat *beat, const zedc_separation *waves, bool ejects,
                             zedc_energy *result) {
    zedc_upstroke upstroke;
    ejects = ejects && zedc_find_upstroke(beat->flow, beat->count, &upstroke);
    double from = ejects ? upstroke.foot : NAN,
           to = ejects ? zedc_end_of_ejection(beat->flow, beat->count, &upstroke) : NAN;
    double period = beat->count / beat->rate_hz;
    const char *no_ejection = ejects ? NULL : "Flow does not eject.";
    if (to - from > LONGEST_EJECTION * zedc_usual_systole(period) * beat->count) {
        no_ejection =
            "Flow does not return to its diastolic level within systole, so it does not show when ejection ends.";
        from = to = NAN;
    }
    zedc_quantity none = zedc_unknown("The waves could not be separated.");
    flux net = measure(job->keep, beat->pressure, beat->flow, 1, beat, from, to, no_ejection),
         forward = {none, none, none, none}, back = forward;
    if (waves) {
        forward = measure(job->keep, waves->forward_pressure.values, waves->forward_flow.values, 1, beat, from, to,
                          no_ejection);
        back = measure(job->keep, waves->backward_pressure.values, waves->backward_flow.values, -1, beat, from, to,
                       no_ejection);
    }
    *result = (zedc_energy){
        .total_power = net.total,
        .steady_power = zedc_known(net.steady),
        .pulsatile_power = net.pulsatile,
        .pulsatile_share =
            zedc_known_if(net.steady > 0 && net.pulsatile.value >= 0, net.pulsatile.value / net.total.value,
                          "A share needs positive steady and pulsatile powers."),
        .stroke_work = net.whole_beat,
        .steady_work = zedc_known(net.steady * period),
        .pulsatile_work = zedc_known(net.pulsatile.value * period),
        .forward_power = forward.total,
        .reflected_power = back.total,
        .forward_pulsatile_power = forward.pulsatile,
        .reflected_pulsatile_power = back.pulsatile,
        .forward_energy = forward.whole_beat,
        .reflected_energy = back.whole_beat,
        .ejection_ms = zedc_known_if(!no_ejection, 1000 * (to - from) / beat->rate_hz, no_ejection),
        .forward_ejection_energy = forward.in_ejection,
        .reflected_ejection_energy = back.in_ejection,
        .power = net.curve,
        .forward_power_curve = forward.curve,
        .reflected_power_curve = back.curve,
    };
    ZEDC_TRY(sum_harmonics(job->scratch, beat, &result->frequency_domain));
    zedc_quantity *const pulsatile[] = {&result->pulsatile_power, &result->pulsatile_work,
                                        &result->frequency_domain.pulsatile_power};
    for (size_t i = 0; i < ZEDC_COUNT(pulsatile) && net.pulsatile.value < 0; i++)
        *pulsatile[i] =
            zedc_doubted(*pulsatile[i], "A passive artery takes pulsatile power in. A negative one means a second "
                                        "source of waves, or flow that is inverted or out of step.");
    return ZEDC_OK;
}

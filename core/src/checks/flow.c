/* Whether the flow is that of an artery, and in step with the pressure. */
#include "checks/checks.h"
#include "signal/statistics.h"

#define SLOWEST_RATE_HZ 75 /* below it, the upstroke has too few samples to keep its shape */
#define ENOUGH_CLICKS 18   /* in a traced ejection, however long, they keep its shape */
/* In m/s: from a small artery to the jet of a narrowed valve. */
#define LEAST_VELOCITY_PULSE 0.03
#define LARGEST_VELOCITY_PULSE 8
/* For flow over a lumen: L/min that is taken for mL/s gives less in any artery. */
#define LEAST_CONVINCING_VELOCITY 0.15
/* Shares of peak flow in late diastole. The first changes stroke volume by several percent; beyond the second, it
 * is no probe's offset. */
#define FLOW_OFFSET 0.015
#define STEADY_FLOW 0.3
/* Air goes as much out as in: its mean is under this share of its range, and its backflow over that of its peak. */
#define AIR_MEAN 0.08
#define AIR_BACKFLOW 0.4
/* Shares of the beat. Sensors at one site have less lag than the first; the second already tilts the upslopes. */
#define IMPLAUSIBLE_LAG 0.04
#define NOTABLE_LAG 0.005

/* Fast hearts belong to small animals. The first row whose rate is exceeded applies. */
static const struct {
    double above_bpm, least_ml_s, most_ml_s;
} plausible_pulses[] = {
    {450, 0.002, 20},  /* a mouse */
    {280, 0.002, 300}, /* a rat or a rabbit */
    {130, 0.03, 3000}, /* an infant, or anyone in tachycardia */
    {0, 0.5, 3000},
};

static void check_rate(const zedc_job *job, const zedc_evidence *evidence) {
    double rate_hz = evidence->ensemble->recording.recorded_rate_hz;
    const zedc_signals *signals = evidence->signals;
    bool flow_is_slower = rate_hz == signals->apart.recorded_rate_hz;
    if (rate_hz >= SLOWEST_RATE_HZ || (flow_is_slower && signals->traced_ejections > 0 &&
                                       rate_hz * zedc_ejection_time_s(evidence->aligned) >= ENOUGH_CLICKS))
        return;
    if (flow_is_slower && signals->frames > 0)
        zedc_warn(
            job, ZEDC_WARN_COARSE_SAMPLING, NULL,
            "With %zu frames of flow, Zc rests on few harmonics and can be 20%% off or more. Stroke volume, Z1 "
            "and Z2 hold. For Zc, scan with more frames.",
            signals->frames);
    else
        zedc_warn(
            job, ZEDC_WARN_COARSE_SAMPLING, NULL,
            "A signal has only %.3g samples a second. Below %d, Zc can be 20%% off, beyond its interval. Record "
            "or export faster.",
            rate_hz, SLOWEST_RATE_HZ);
}

static bool is_plausible_velocity(double pulse) {
    return pulse >= LEAST_VELOCITY_PULSE && pulse <= LARGEST_VELOCITY_PULSE;
}

static bool is_plausible_flow(double pulse, double heart_rate_bpm) {
    size_t size = 0;
    while (size + 1 < ZEDC_COUNT(plausible_pulses) && heart_rate_bpm <= plausible_pulses[size].above_bpm)
        size++;
    return pulse >= plausible_pulses[size].least_ml_s && pulse <= plausible_pulses[size].most_ml_s;
}

/* The lumen tells the size of the artery far better than the heart rate does. */
static zedc_status check_flow_in_lumen(const zedc_job *job, const zedc_evidence *evidence, double pulse) {
    const zedc_average *beat = &evidence->aligned->average;
    double area = beat->mean[ZEDC_ROLE_LUMEN] ? zedc_mean(beat->mean[ZEDC_ROLE_LUMEN], beat->count)
                                              : zedc_given_area(job->settings);
    double velocity = pulse / area / 100;
    if (isnan(velocity) || (is_plausible_velocity(velocity) && velocity > LEAST_CONVINCING_VELOCITY))
        return ZEDC_OK;
    return zedc_doubt_unit(
        job, evidence, ZEDC_ROLE_FLOW, ZEDC_WARN_IMPLAUSIBLE_FLOW,
        zedc_format(job->scratch,
                    "A stroke volume of %.3g mL, at up to %.2g m/s, is not plausible in an artery of %.3g mm.",
                    zedc_mean(beat->mean[ZEDC_ROLE_FLOW], beat->count) * beat->count / beat->rate_hz, velocity,
                    20 * sqrt(area / ZEDC_PI)));
}

static zedc_status check_flow_size(const zedc_job *job, const zedc_evidence *evidence) {
    const zedc_average *beat = &evidence->aligned->average;
    double rate = zedc_heart_rate_bpm(beat), pulse = zedc_range(beat->mean[ZEDC_ROLE_FLOW], beat->count);
    const double *velocity = beat->mean[ZEDC_ROLE_VELOCITY];
    if (velocity && !is_plausible_velocity(zedc_range(velocity, beat->count)))
        ZEDC_TRY(zedc_doubt_unit(job, evidence, ZEDC_ROLE_VELOCITY, ZEDC_WARN_IMPLAUSIBLE_FLOW,
                                 zedc_format(job->scratch,
                                             "A velocity pulse of %.3g m/s is not plausible for an artery.",
                                             zedc_range(velocity, beat->count))));
    if (!zedc_has_signal(evidence->channels, ZEDC_ROLE_FLOW) && evidence->ensemble->flow_factor == 0)
        return ZEDC_OK;
    if (is_plausible_flow(pulse, rate))
        return check_flow_in_lumen(job, evidence, pulse);
    return zedc_doubt_unit(job, evidence, ZEDC_ROLE_FLOW, ZEDC_WARN_IMPLAUSIBLE_FLOW,
                           zedc_format(job->scratch,
                                       "A flow pulse of %.3g mL/s is not plausible at %.0f beats a minute.", pulse,
                                       rate));
}

static void check_flow_course(const zedc_job *job, const zedc_evidence *evidence) {
    const zedc_average *beat = &evidence->aligned->average;
    const double *flow = beat->mean[ZEDC_ROLE_FLOW];
    double peak = flow[zedc_argmax(flow, beat->count)],
           offset = evidence->aligned->flow_offset - evidence->aligned->removed_flow_offset;

    if (strcmp(zedc_pressure_unit(evidence->channels), "cmH2O") == 0 &&
        fabs(zedc_mean(flow, beat->count)) < AIR_MEAN * zedc_range(flow, beat->count) &&
        -flow[zedc_argmin(flow, beat->count)] > AIR_BACKFLOW * peak &&
        evidence->ensemble->pattern != ZEDC_FLOW_INVERTED)
        zedc_warn(
            job, ZEDC_WARN_LOOKS_LIKE_BREATHING, "pressure",
            "Pressure is in cmH2O and flow goes as much out as in: these look like airway signals, not arterial "
            "ones. Check the columns.");
    if (evidence->ensemble->pattern == ZEDC_FLOW_INVERTED)
        zedc_warn(job, ZEDC_WARN_FLOW_INVERTED, "invert_flow",
                  "Flow runs backward, as if the probe faced the wrong way. The moduli hold, but the phase and the "
                  "time-domain methods do not. Invert the flow to use them.");
    else if (evidence->ensemble->pattern == ZEDC_FLOW_DIASTOLIC)
        zedc_warn(
            job, ZEDC_WARN_FLOW_NOT_EJECTION, NULL,
            "Flow does not look like ejection: it rises in diastole, as in a coronary artery. The early-systole "
            "methods do not apply, no lag was estimated, and the mean modulus is not a characteristic impedance. "
            "If the sensors were merely far out of step, set the lag yourself.");
    else if (fabs(offset) > FLOW_OFFSET * peak && offset < STEADY_FLOW * peak)
        zedc_warn(
            job, ZEDC_WARN_FLOW_OFFSET, "remove_flow_offset",
            "Late-diastolic flow is %.3g %s, %.0f%% of the peak. In the ascending aorta or pulmonary artery that "
            "is a "
            "zero offset, which changes stroke volume, resistance and power, but not Zc, and you can remove it.%s",
            offset, evidence->ensemble->recording.flow_is_velocity ? "m/s" : "mL/s", 100 * fabs(offset) / peak,
            offset > 0 ? " Farther out, forward flow in diastole is normal." : "");
}

static void check_lag(const zedc_job *job, const zedc_evidence *evidence) {
    double period = evidence->aligned->average.count / evidence->aligned->average.rate_hz;
    if (fabs(evidence->lag->estimated_s) > IMPLAUSIBLE_LAG * period && evidence->shown->apart.count == 0)
        zedc_warn(
            job, ZEDC_WARN_LARGE_LAG, "align",
            "Pressure comes %.3g ms %s flow. So long a lag suggests sensors at different sites or a delay in one "
            "device. Impedance needs both signals from one site.",
            1000 * fabs(evidence->lag->estimated_s), evidence->lag->estimated_s > 0 ? "after" : "before");
    if (fabs(evidence->lag->estimated_s - evidence->lag->removed_s) > NOTABLE_LAG * period)
        zedc_warn(job, ZEDC_WARN_LAG_REMAINS, "align",
                  "A lag of about %.2g ms remains between pressure and flow. It shifts the phase and the upslope "
                  "methods. Let Zedc estimate the lag to remove it.",
                  1000 * (evidence->lag->estimated_s - evidence->lag->removed_s));
}

zedc_status zedc_check_flow(const zedc_job *job, const zedc_evidence *evidence) {
    check_rate(job, evidence);
    ZEDC_TRY(check_flow_size(job, evidence));
    check_flow_course(job, evidence);
    check_lag(job, evidence);
    return ZEDC_OK;
}

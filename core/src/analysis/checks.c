/* Warnings about a recording that can be analyzed, but perhaps should not be believed. */
#include "analysis/study.h"
#include "beats/form.h"
#include "formats/names.h"
#include "settings/options.h"
#include "signal/statistics.h"

#define FLOW_OFFSET 0.015 /* of peak flow */
#define STEADY_FLOW 0.3   /* of peak flow: more than this in diastole is no probe's offset */
#define SLOWEST_RATE_HZ 75
#define LONG_LAG 0.04 /* of the beat */

static const char *pressure_unit(const zedc_study *study) {
    return study->channels.by_cuff ? "mmHg" : study->channels.signals[ZEDC_ROLE_PRESSURE].origin.unit;
}

static void check_pressure(const zedc_job *job, const zedc_study *study) {
    const double *pressure = study->average.mean[ZEDC_ROLE_PRESSURE];
    size_t count = study->average.count;
    double mean = zedc_mean(pressure, count), pulse = zedc_range(pressure, count),
           lowest = pressure[zedc_argmin(pressure, count)];
    if (mean > 300 || pulse > 200 || pulse < 1.5 || (mean > 40 && pulse < 0.05 * mean))
        zedc_warn(
            job, ZEDC_WARN_IMPLAUSIBLE_PRESSURE, "pressure_unit",
            "A mean pressure of %.4g mmHg with a pulse of %.3g mmHg is not plausible for an artery. Check the unit "
            "(%s) and the calibration.",
            mean, pulse, pressure_unit(study));
    else if (lowest < 0.25 * pulse && pulse > 15 && zedc_share_between(pressure, count, 0, 0.15) > 0.35 &&
             zedc_share_between(pressure, count, 0.2, 0.6) < 0.17)
        zedc_warn(
            job, ZEDC_WARN_LOOKS_VENTRICULAR, "pressure",
            "Pressure rests near %.2g mmHg for much of the beat, as in a ventricle. Impedance needs the pressure "
            "in the artery: check the column and the catheter's place.",
            lowest);
    else if (lowest < 1 || mean < 4)
        zedc_warn(
            job, ZEDC_WARN_PRESSURE_OFFSET, NULL,
            "Pressure falls to %.3g mmHg, which suggests a zero offset or a ventricular trace. An offset changes "
            "mean pressure, resistance and power, but not Zc.",
            lowest);
}

/* A sensor that saturates ahead of the converter leaves noise on its plateau, so no beat has equal samples there.
 * A rounded peak spends half as long in its top 2% as in its top 8%; a clipped one almost as long. */
static void check_plateaus(const zedc_job *job, const zedc_study *study) {
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_FLOW && !study->cycles.kept_clipped; role++) {
        const double *x = study->average.mean[role];
        size_t count = study->average.count;
        double top = x ? zedc_share_between(x, count, 0.98, 1.01) : 0;
        if (top > 0.07 && top * count > 6 && top > 0.8 * zedc_share_between(x, count, 0.92, 1.01))
            zedc_warn(
                job, ZEDC_WARN_CLIPPED, NULL,
                "The %s looks clipped: it stays level at its peak for %.0f%% of the beat. That distorts every "
                "value. Record again with a wider range.",
                zedc_role_name(role), 100 * top);
    }
}

static void check_lumen(const zedc_job *job, const zedc_study *study) {
    const double *area = study->average.mean[ZEDC_ROLE_LUMEN];
    size_t count = study->average.count;
    if (!area || study->channels.by_cuff)
        return;
    double least = 20 * sqrt(area[zedc_argmin(area, count)] / ZEDC_PI),
           most = 20 * sqrt(area[zedc_argmax(area, count)] / ZEDC_PI);
    if (least < 0.05 || most > 90 || most > 1.6 * least)
        zedc_warn(
            job, ZEDC_WARN_IMPLAUSIBLE_DIAMETER, "diameter_unit",
            "A diameter from %.3g to %.3g mm is not plausible for an artery. Check the unit (%s), and that the "
            "column holds the whole diameter and not only its change.",
            least, most, study->channels.signals[ZEDC_ROLE_LUMEN].origin.unit);
}

static void check_rate(const zedc_job *job, const zedc_study *study) {
    if (study->recording.recorded_rate_hz < SLOWEST_RATE_HZ)
        zedc_warn(
            job, ZEDC_WARN_COARSE_SAMPLING, NULL,
            "A signal has only %.3g samples a second. Below 100, Zc can be 20%% off, beyond its interval. Record "
            "or export faster.",
            study->recording.recorded_rate_hz);
}

static void check_flow_size(const zedc_job *job, const zedc_study *study) {
    const zedc_average *beat = &study->average;

    double rate = 60 * beat->rate_hz / beat->count;
    if (beat->mean[ZEDC_ROLE_VELOCITY]) {
        double pulse = zedc_range(beat->mean[ZEDC_ROLE_VELOCITY], beat->count);
        if (pulse > 8 || pulse < 0.03)
            zedc_warn(job, ZEDC_WARN_IMPLAUSIBLE_FLOW, "velocity_unit",
                      "A velocity pulse of %.3g m/s is not plausible for an artery. Check the unit (%s).", pulse,
                      study->channels.signals[ZEDC_ROLE_VELOCITY].origin.unit);
    }
    if (!zedc_has_signal(&study->channels, ZEDC_ROLE_FLOW))
        return;
    /* Fast hearts belong to small animals. */
    double pulse = zedc_range(beat->mean[ZEDC_ROLE_FLOW], beat->count);
    if (pulse > (rate > 450   ? 20
                 : rate > 280 ? 300
                              : 3000) ||
        pulse < (rate > 280   ? 0.002
                 : rate > 130 ? 0.03
                              : 0.5))
        zedc_warn(job, ZEDC_WARN_IMPLAUSIBLE_FLOW, "flow_unit",
                  "A flow pulse of %.3g mL/s is not plausible at %.0f beats a minute. Check the unit (%s).", pulse,
                  rate, study->channels.signals[ZEDC_ROLE_FLOW].origin.unit);
}

static void check_flow_course(const zedc_job *job, const zedc_study *study) {
    const zedc_average *beat = &study->average;
    const double *flow = beat->mean[ZEDC_ROLE_FLOW];
    double peak = flow[zedc_argmax(flow, beat->count)], offset = study->flow_offset - study->removed_flow_offset;
    double period = beat->count / beat->rate_hz;
    if (strcmp(pressure_unit(study), "cmH2O") == 0 &&
        fabs(zedc_mean(flow, beat->count)) < 0.08 * zedc_range(flow, beat->count) &&
        -flow[zedc_argmin(flow, beat->count)] > 0.4 * peak && study->pattern != ZEDC_FLOW_INVERTED)
        zedc_warn(
            job, ZEDC_WARN_LOOKS_LIKE_BREATHING, "pressure",
            "Pressure is in cmH2O and flow goes as much out as in: these look like airway signals, not arterial "
            "ones. Check the columns.");
    if (study->pattern == ZEDC_FLOW_INVERTED)
        zedc_warn(job, ZEDC_WARN_FLOW_INVERTED, "invert_flow",
                  "Flow runs backward, as if the probe faced the wrong way. The moduli hold, but the phase and the "
                  "time-domain methods do not. Invert the flow to use them.");
    else if (study->pattern == ZEDC_FLOW_DIASTOLIC)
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
            offset, study->recording.flow_is_velocity ? "m/s" : "mL/s", 100 * fabs(offset) / peak,
            offset > 0 ? " Farther out, forward flow in diastole is normal." : "");
    if (fabs(study->lag_s) > LONG_LAG * period && study->apart.count == 0)
        zedc_warn(
            job, ZEDC_WARN_LARGE_LAG, "align",
            "Pressure comes %.3g ms %s flow. So long a lag suggests sensors at different sites or a delay in one "
            "device. Impedance needs both signals from one site.",
            1000 * fabs(study->lag_s), study->lag_s > 0 ? "after" : "before");
    if (fabs(study->lag_s - study->removed_lag_s) > 0.005 * period)
        zedc_warn(job, ZEDC_WARN_LAG_REMAINS, "align",
                  "A lag of about %.2g ms remains between pressure and flow. It shifts the phase and the upslope "
                  "methods.",
                  1000 * (study->lag_s - study->removed_lag_s));
}

zedc_status zedc_check_study(const zedc_job *job, const zedc_study *study) {
    check_pressure(job, study);
    check_plateaus(job, study);
    check_lumen(job, study);
    if (zedc_has_flow(study)) {
        check_rate(job, study);
        check_flow_size(job, study);
        check_flow_course(job, study);
    }
    return zedc_check_rhythm(job, study);
}

/* Whether a traced ejection lasts as long as pressure's. A wrong sweep speed changes stroke volume in proportion.
 */
#include "beats/landmarks.h"
#include "checks/checks.h"

/* Ratios of the two times. Without a notch, pressure's is only the usual one for its rate. */
#define TIMES_DIFFER 1.25
#define TIMES_DIFFER_WITHOUT_NOTCH 1.35
#define TIMES_FAR_APART 1.7

zedc_status zedc_check_ejection_time(const zedc_job *job, const zedc_aligned *aligned) {
    const zedc_average *beat = &aligned->average;
    zedc_curve curve;
    zedc_landmarks landmarks;
    ZEDC_TRY(zedc_make_curve(job->scratch, beat->mean[ZEDC_ROLE_PRESSURE], beat->count, beat->rate_hz, &curve));
    zedc_status status = zedc_find_landmarks(&curve, &landmarks);
    if (status != ZEDC_OK)
        return status == ZEDC_OUT_OF_MEMORY ? status : ZEDC_OK;
    double flow_s = zedc_ejection_time_s(aligned),
           pressure_s = curve.period_s * (landmarks.has_notch ? landmarks.notch - landmarks.foot
                                                              : zedc_usual_systole(curve.period_s));
    double apart = fmax(flow_s / pressure_s, pressure_s / flow_s);
    if (apart > (landmarks.has_notch ? TIMES_DIFFER : TIMES_DIFFER_WITHOUT_NOTCH))
        zedc_warn(
            job, apart > TIMES_FAR_APART ? ZEDC_WARN_EJECTION_MISTIMED : ZEDC_WARN_EJECTION_TIMES_DIFFER, NULL,
            "The traced ejection lasts %.0f ms, but that of pressure %.0f ms (%s). Check the sweep speed, the "
            "unit of time and the ends of the tracing, and that both are of one state.",
            1000 * flow_s, 1000 * pressure_s,
            landmarks.has_notch ? "from foot to notch" : "as usual at its rate, for it has no clear notch");
    return ZEDC_OK;
}

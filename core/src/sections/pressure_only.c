/* The one answer from pressure alone, by the flow model that suits the stated site. */
#include "methods/mgd/flow_model.h"
#include "methods/rounded_flow.h"
#include "methods/separation.h"
#include "sections/mgd.h"

typedef struct {
    const char *model, *agreement;
    zedc_quantity reflection_magnitude, reflection_low, reflection_high, zc_normalized, zc_normalized_low,
        zc_normalized_high, zc, zc_low, zc_high, forward_amplitude, backward_amplitude;
    zedc_series flow, forward_pressure, backward_pressure;
} pressure_only;

#define ROW(...) ZEDC_FIELD(pressure_only, __VA_ARGS__)
#define LOW "The true value is seldom lower, by the agreement measured for this site."
#define HIGH "Nor higher."
static const zedc_field fields[] = {
    ROW(model, "Flow model", "", "A rounded curve in the aorta; the first Gaussians in the carotid.", 0,
        "rounded gaussians"),
    ROW(agreement, "Agreement", "", "How well this model did at this site.", ZEDC_PLUMBING),
    ROW(reflection_magnitude, "Reflection magnitude", "",
        "The backward wave's amplitude over the forward wave's, with the modelled flow."),
    ROW(reflection_low, "Reflection magnitude, low", "", LOW),
    ROW(reflection_high, "Reflection magnitude, high", "", HIGH),
    ROW(zc_normalized, "Normalized Zc", "mmHg", "Zc times the pulse of flow, which needs no scale of flow."),
    ROW(zc_normalized_low, "Normalized Zc, low", "mmHg", LOW),
    ROW(zc_normalized_high, "Normalized Zc, high", "mmHg", HIGH),
    ROW(zc, "Zc", "mmHg·s/mL",
        "With the modelled flow scaled to peak_flow or, in the aorta, to stroke_volume or cardiac_output."),
    ROW(zc_low, "Zc, low", "mmHg·s/mL", LOW),
    ROW(zc_high, "Zc, high", "mmHg·s/mL", HIGH),
    ROW(forward_amplitude, "Forward amplitude", "mmHg", "From trough to peak."),
    ROW(backward_amplitude, "Backward amplitude", "mmHg", "From trough to peak."),
    ROW(flow, "Modelled flow, 0 to 1", "", "At the times of average_beat."),
    ROW(forward_pressure, "Forward pressure", "mmHg", "(P + Zc·Q)/2 with that flow.", ZEDC_OPTIONAL),
    ROW(backward_pressure, "Backward pressure", "mmHg", "(P − Zc·Q)/2 with that flow.", ZEDC_OPTIONAL),
};
static const zedc_layout layout = ZEDC_LAYOUT("PressureOnly", pressure_only, fields);

/* The widest 95% limits of agreement among the sets of docs/validation.md, which a test holds them to. The true
 * reflection magnitude is the modelled one plus these; the true Zc is the modelled one times these. */
typedef struct {
    double low, high;
} limits;
static const limits aortic_reflection = {-0.33, 0.17}, aortic_zc = {0.67, 1.8}, aortic_zc_by_volume = {0.61, 2.9},
                    carotid_zc = {0.58, 3.7};

enum { FOOT, INFLECTION, PEAK, NOTCH };

static void bracket(zedc_quantity value, limits factors, zedc_quantity *low, zedc_quantity *high) {
    *low = *high = value;
    low->value *= factors.low;
    high->value *= factors.high;
}

static void withhold_waves(pressure_only *answer, const char *reason) {
    answer->reflection_magnitude = answer->reflection_low = answer->reflection_high = answer->forward_amplitude =
        answer->backward_amplitude = zedc_unknown(reason);
}

static void answer_for_carotid(const zedc_mgd *mgd, pressure_only *answer) {
    *answer = (pressure_only){"gaussians",
                              "Flow is modelled. In simulated carotids the Gaussians gave on average two thirds of "
                              "the true Zc. They have "
                              "not been tried against a measured carotid flow.",
                              .zc_normalized = mgd->gaussian.zc_normalized, .zc = mgd->gaussian.zc,
                              .flow = mgd->gaussian.flow};
    bracket(answer->zc_normalized, carotid_zc, &answer->zc_normalized_low, &answer->zc_normalized_high);
    bracket(answer->zc, carotid_zc, &answer->zc_low, &answer->zc_high);
    withhold_waves(answer, "In the carotid no flow model gives waves that follow the true ones. Record flow too.");
}

static void scale_aortic_zc(const zedc_settings *settings, double period_s, double ejection_s,
                            pressure_only *answer) {
    double peak = zedc_number(settings, ZEDC_OPT_PEAK_FLOW);
    bool by_volume = isnan(peak);
    if (by_volume)
        peak = zedc_given_stroke_volume(settings, period_s) / (ZEDC_ROUNDED_FLOW_FULLNESS * ejection_s);
    answer->zc = answer->zc_normalized;
    answer->zc.value /= peak;
    if (answer->zc.known && isnan(peak))
        answer->zc = zedc_unknown("An absolute Zc needs the stroke volume, the cardiac output or the peak flow.");
    bracket(answer->zc, by_volume ? aortic_zc_by_volume : aortic_zc, &answer->zc_low, &answer->zc_high);
}

static zedc_status separate_aortic_waves(const zedc_job *job, const zedc_beat *beat, pressure_only *answer) {
    zedc_separation waves;
    ZEDC_TRY(zedc_separate(job->keep, beat, NULL, answer->zc_normalized.value, &waves));
    double magnitude = waves.reflection_magnitude.value;

    if (magnitude >= ZEDC_TOTAL_REFLECTION) {
        withhold_waves(answer, ZEDC_MODEL_DOES_NOT_SUIT);
        return ZEDC_OK;
    }
    answer->reflection_magnitude = zedc_known(magnitude);
    answer->reflection_low = zedc_known(fmax(magnitude + aortic_reflection.low, 0));
    answer->reflection_high = zedc_known(fmin(magnitude + aortic_reflection.high, 1));
    answer->forward_amplitude = waves.forward_amplitude;
    answer->backward_amplitude = waves.backward_amplitude;
    answer->forward_pressure = waves.forward_pressure;
    answer->backward_pressure = waves.backward_pressure;
    return ZEDC_OK;
}

static zedc_status answer_for_aorta(const zedc_job *job, const zedc_aligned *aligned, const zedc_mgd *mgd,
                                    pressure_only *answer) {
    size_t count = aligned->average.count;
    double rate_hz = aligned->average.rate_hz, foot_s = mgd->landmarks[FOOT].time_ms.value / 1000,
           notch_s = mgd->landmarks[NOTCH].time_ms.value / 1000;
    double *pressure = zedc_doubles(job->scratch, count), *flow = zedc_doubles(job->keep, count);
    if (!pressure || !flow)
        return ZEDC_OUT_OF_MEMORY;
    /* The beat that the landmarks were found on, which has lost any drift between its ends. */
    for (size_t i = 0; i < count; i++)
        pressure[i] = mgd->model.values[i] + mgd->residual.values[i];
    double zc = zedc_rounded_flow(pressure, count, aligned->foot + foot_s * rate_hz,
                                  aligned->foot + notch_s * rate_hz, flow);
    *answer = (pressure_only){
        "rounded",
        "Flow is modelled. In other groups' simulated aortas, reflection magnitude was within 0.06 RMS of the "
        "truth. "
        "In 74 people it was on average 0.12 higher than with their measured flow. It suits the mean of a group "
        "better than one person.",
        .zc_normalized = zedc_known_if(zc > 0, zc, "The pressure does not rise after its foot. Move the foot."),
        .flow = {flow, count}};
    bracket(answer->zc_normalized, aortic_zc, &answer->zc_normalized_low, &answer->zc_normalized_high);
    scale_aortic_zc(job->settings, count / rate_hz, notch_s - foot_s, answer);
    if (answer->zc_normalized.known)
        return separate_aortic_waves(job, &(zedc_beat){pressure, flow, count, rate_hz}, answer);
    withhold_waves(answer, answer->zc_normalized.reason);
    return ZEDC_OK;
}

static zedc_status answer_for_site(const zedc_step *step, void *result) {
    const zedc_settings *settings = step->job.settings;
    const zedc_mgd *mgd = zedc_mgd_of(step);
    if (!mgd)
        return zedc_skip_stage(step, "It needs the foot and the notch of one ejection, which were not found.");
    if (zedc_chosen(settings, ZEDC_OPT_SITE, "aorta"))
        return answer_for_aorta(&step->job, zedc_aligned_of(step), mgd, result);
    if (!zedc_chosen(settings, ZEDC_OPT_SITE, "carotid"))
        return zedc_skip_stage(step, zedc_chosen(settings, ZEDC_OPT_SITE, "unknown")
                                         ? "State the site: the aorta and the carotid need different flow models."
                                         : "No flow model has been shown to work at this site. Record flow too.");
    answer_for_carotid(mgd, result);
    return ZEDC_OK;
}

/* Its modelled flow is scaled by a volume flow that the user gives, whatever was recorded: hence its own units. */
const zedc_section zedc_pressure_only_section = {
    {"pressure_only", sizeof(pressure_only), answer_for_site,
     .inputs = {&zedc_aligned_stage, &zedc_mgd_section.stage},
     ZEDC_READS(ZEDC_OPT_SITE, ZEDC_OPT_PEAK_FLOW, ZEDC_OPT_STROKE_VOLUME, ZEDC_OPT_CARDIAC_OUTPUT)},
    &layout,
    .title = "From pressure alone",
    .headline =
        "model reflection_magnitude reflection_low reflection_high zc_normalized zc zc_low zc_high agreement",
    .prefix = "Pressure alone",
    .traits = ZEDC_OWN_UNITS,
};

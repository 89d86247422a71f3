/* What each result of the decomposition means. */
#include "methods/mgd/mgd.h"

static const zedc_field landmark_fields[] = {
    ZEDC_FIELD(zedc_landmark, time_ms, "Time", "ms",
               "Of the foot, inflection, peak or notch, on the time axis of average_beat.", ZEDC_CERTAIN),
    ZEDC_FIELD(zedc_landmark, pressure, "Pressure", "mmHg", "There, lightly smoothed.", ZEDC_CERTAIN),
};
static const zedc_layout landmark_layout = ZEDC_LAYOUT("Landmark", zedc_landmark, landmark_fields);

static const zedc_field component_fields[] = {
    ZEDC_FIELD(zedc_mgd_component, amplitude, "Amplitude", "mmHg", "Of each Gaussian, in order of position.",
               ZEDC_CERTAIN),
    ZEDC_FIELD(zedc_mgd_component, position_s, "Position", "s", "On the time axis of average_beat.", ZEDC_CERTAIN),
    ZEDC_FIELD(zedc_mgd_component, width_s, "Width", "s", "Its standard deviation.", ZEDC_CERTAIN),
    ZEDC_FIELD(zedc_mgd_component, values, "Values", "mmHg", "At the times of average_beat."),
};
static const zedc_layout component_layout = ZEDC_LAYOUT("Gaussian", zedc_mgd_component, component_fields);

#define ROW(...) ZEDC_FIELD(zedc_flow_model, __VA_ARGS__)
static const zedc_field flow_fields[] = {
    ROW(zc_normalized, "Normalized Zc", "mmHg",
        "The mean of harmonics 4–10 of pressure over flow that is scaled from 0 to 1."),
    ROW(zc, "Absolute Zc", "mmHg·s/mL",
        "Normalized Zc over the flow pulse, from peak_flow. A stroke volume scales only the triangle."),
    ROW(reflection_magnitude, "Reflection magnitude", "",
        "The backward wave's amplitude over the forward wave's, with this flow."),
    ROW(reflection_index, "Reflection index", "", "The backward wave's amplitude over the sum of both."),
    ROW(return_time_ms, "Return time", "ms", "The delay at which the backward wave is most like the forward one."),
    ROW(spectrum_correlation, "Correlation of spectra", "",
        "Between the amplitudes of harmonics 1–15 of this flow and of the measured one; only with measured flow.",
        ZEDC_OPTIONAL),
    ROW(harmonics, "Harmonics averaged", "", "Without those where the flow is under 1% of its largest harmonic."),
    ROW(flow, "Flow, 0 to 1", "", "At the times of average_beat."),
    ROW(flow_amplitude, "Flow amplitude", "", "By harmonic, from 0 to 15."),
    ROW(forward_pressure, "Forward pressure", "mmHg", "(P + Zc·Q)/2 with this flow.", ZEDC_OPTIONAL),
    ROW(backward_pressure, "Backward pressure", "mmHg", "(P − Zc·Q)/2 with this flow.", ZEDC_OPTIONAL),
};
#undef ROW
static const zedc_layout flow_layout = ZEDC_LAYOUT("FlowModel", zedc_flow_model, flow_fields);

#define ROW(...) ZEDC_FIELD(zedc_mgd, __VA_ARGS__)
static const zedc_field fields[] = {
    ZEDC_NAMED_ITEMS(zedc_mgd, landmarks, landmark_count, &landmark_layout, .traits = ZEDC_CERTAIN | ZEDC_DETAIL,
                     .choices = "foot inflection peak notch"),
    ZEDC_ITEMS(zedc_mgd, components, component_count, &component_layout),
    ROW(type, "Murgo type", "",
        "A: augmentation index above 0.12. B: from 0 to 0.12. C: the peak comes before the inflection.",
        .choices = "A B C"),
    ROW(stop_reason, "Why the fit stopped", "",
        "exact, small_gain or no_descent, which all mean convergence; or iteration_limit.",
        .choices = "exact small_gain no_descent iteration_limit"),
    ROW(augmentation_index, "Augmentation index", "",
        "Peak less inflection pressure, over pulse pressure. Negative when the peak comes first.", ZEDC_CERTAIN),
    ROW(gaussians, "Gaussians, N", "", "How many were fitted.", ZEDC_CERTAIN),
    ROW(flow_gaussians, "Gaussians of flow, n", "", "How many of them, from the first on, make G1.", ZEDC_CERTAIN),
    ROW(rmse, "Fit error", "mmHg", "The RMS of the residual over the beat's own samples.", ZEDC_CERTAIN),
    ROW(iterations, "Iterations", "", "Of the Levenberg-Marquardt fit.", ZEDC_CERTAIN | ZEDC_DETAIL),
    ROW(baseline, "Baseline", "mmHg", "End-diastolic pressure, on which the Gaussians stand.", ZEDC_CERTAIN),
    ROW(flow_peak_s, "Peak of modelled flow", "s", "When G1 is highest, after the foot of pressure.", ZEDC_CERTAIN),
    ROW(zc_normalized_measured, "Normalized Zc, measured flow", "mmHg",
        "The same formula with the measured flow, scaled from 0 to 1."),
    ROW(model, "Sum of the Gaussians", "mmHg", "With the baseline, at the times of average_beat."),
    ROW(residual, "Residual", "mmHg", "Pressure less that sum."),
    ROW(g1, "G1", "mmHg", "The sum of the first n Gaussians."),
    ROW(g2, "G2", "mmHg", "The sum of the others."),
    ROW(measured_flow, "Measured flow, 0 to 1", "", "Only with measured flow.", ZEDC_OPTIONAL),
    ROW(measured_amplitude, "Its amplitude", "", "By harmonic, from 0 to 15.", ZEDC_OPTIONAL),
    ZEDC_MERGED(zedc_mgd, gaussian, &flow_layout),
    ZEDC_PART(zedc_mgd, triangle, &flow_layout, .label = "Triangle"),
};
const zedc_layout zedc_mgd_layout = ZEDC_LAYOUT("Mgd", zedc_mgd, fields);

#include "methods/separation.h"
#include "signal/fft.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define LEAST_TIMED_REFLECTION 0.02
#define WHOLE_REFLECTION (1 + 1e-9) /* with room for rounding: an artery returns no more than it is given */

#define ROW(...) ZEDC_FIELD(zedc_separation, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(zc_method, "Zc method", "", "The estimate that the waves were separated with."),
    ROW(zc, "Zc used", "mmHg·s/mL", "That estimate's value.", ZEDC_CERTAIN),
    ROW(reflection_magnitude, "Reflection magnitude", "", "The backward wave's amplitude over the forward wave's.",
        ZEDC_CERTAIN),
    ROW(reflection_index, "Reflection index", "", "The backward wave's amplitude over the sum of both.",
        ZEDC_CERTAIN),
    ROW(return_time_ms, "Return time", "ms",
        "The delay at which the backward wave is most like the forward one, by cross-correlation."),
    ROW(forward_amplitude, "Forward amplitude", "mmHg", "From trough to peak.", ZEDC_CERTAIN),
    ROW(backward_amplitude, "Backward amplitude", "mmHg", "From trough to peak.", ZEDC_CERTAIN),
    ROW(gamma1_modulus, "Γ at the first harmonic", "",
        "The modulus of the reflection coefficient at the heart rate."),
    ROW(gamma1_phase_rad, "Phase of Γ at the first harmonic", "rad",
        "Of that coefficient. The more negative, the later the reflection returns."),
    ROW(gamma_modulus, "Reflection coefficient", "", "The modulus of (Z − Zc)/(Z + Zc), by harmonic.", ZEDC_HOLES),
    ROW(gamma_phase_rad, "Its phase", "rad", "The phase of the backward wave less that of the forward one.",
        ZEDC_HOLES),
    ROW(forward_pressure, "Forward pressure", "mmHg",
        "(P + Zc·Q)/2, at the times of average_beat. It includes half the mean pressure."),
    ROW(backward_pressure, "Backward pressure", "mmHg", "(P − Zc·Q)/2."),
    ROW(forward_flow, "Forward flow", "mL/s", "Forward pressure over Zc."),
    ROW(backward_flow, "Backward flow", "mL/s", "Minus backward pressure over Zc."),
};
const zedc_layout zedc_separation_layout = ZEDC_LAYOUT("Separation", zedc_separation, fields);

/* In samples, up to half a period. The echo of an open end is upside down, so either sign counts. */
static zedc_status delay_between(zedc_pool *pool, const double *forward, const double *backward, size_t count,
                                 double *delay) {
    zedc_mark mark = pool->last;
    zedc_fft *plan = zedc_fft_plan(pool, count);
    zedc_complex *first = zedc_fft_of(pool, plan, forward), *cross = zedc_fft_of(pool, plan, backward);
    if (!first || !cross)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t k = 0; k < count; k++)
        cross[k] = zedc_scaled(zedc_times(cross[k], zedc_conjugate(first[k])), k > 0);
    zedc_fft_inverse(plan, cross);
    size_t best = 0;
    for (size_t i = 1; i <= count / 2; i++)
        best = fabs(cross[i].re) > fabs(cross[best].re) ? i : best;
    *delay =
        best + zedc_vertex_offset(cross[best > 0 ? best - 1 : count - 1].re, cross[best].re, cross[best + 1].re);
    zedc_release(pool, mark);
    return ZEDC_OK;
}

static zedc_status reflect_harmonics(zedc_pool *pool, const zedc_spectrum *spectrum, double zc,
                                     zedc_separation *waves) {
    double *modulus = zedc_doubles(pool, spectrum->count), *phase = zedc_doubles(pool, spectrum->count);
    const char *reason = NULL;
    if (!modulus || !phase)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t k = 0; k < spectrum->count; k++) {
        /* Without flow the impedance is infinite, and all is reflected. */
        zedc_complex z = zedc_polar(spectrum->modulus[k], spectrum->phase[k]);
        zedc_complex gamma = isnan(z.re)
                                 ? (zedc_complex){1, 0}
                                 : zedc_over((zedc_complex){z.re - zc, z.im}, (zedc_complex){z.re + zc, z.im});
        modulus[k] = zedc_modulus(gamma);
        phase[k] = k > 0 ? zedc_phase(gamma) : gamma.re < 0 ? ZEDC_PI : 0;
        if (modulus[k] > WHOLE_REFLECTION) {
            modulus[k] = phase[k] = NAN;
            reason = "Where the phase of the impedance is beyond ±π/2, more would be reflected than arrives. That "
                     "is a fault of the data.";
        }
    }
    waves->gamma_modulus = (zedc_series){modulus, spectrum->count, reason};
    waves->gamma_phase_rad = (zedc_series){phase, spectrum->count, reason};
    const char *doubt = spectrum->weak[1] ? "The first harmonic does not stand above the noise." : NULL;
    waves->gamma1_modulus = zedc_doubted(zedc_known_if(!isnan(modulus[1]), modulus[1], reason), doubt);
    waves->gamma1_phase_rad = zedc_doubted(zedc_known_if(!isnan(phase[1]), phase[1], reason), doubt);
    return ZEDC_OK;
}

zedc_status zedc_separate(zedc_pool *pool, const zedc_beat *beat, const zedc_spectrum *spectrum, double zc,
                          zedc_separation *waves) {
    size_t count = beat->count;
    double *forward = zedc_doubles(pool, 4 * count), delay = 0;
    if (!forward)
        return ZEDC_OUT_OF_MEMORY;
    double *backward = forward + count, *forward_flow = backward + count, *backward_flow = forward_flow + count;
    for (size_t i = 0; i < count; i++) {
        forward[i] = (beat->pressure[i] + zc * beat->flow[i]) / 2;
        backward[i] = (beat->pressure[i] - zc * beat->flow[i]) / 2;
        forward_flow[i] = forward[i] / zc;
        backward_flow[i] = -backward[i] / zc;
    }
    ZEDC_TRY(delay_between(pool, forward, backward, count, &delay));
    double out = zedc_range(forward, count), back = zedc_range(backward, count);
    const char *doubt = back < out ? NULL
                                   : "The backward wave is at least as large as the forward one, which no artery "
                                     "allows: this Zc or this flow does not belong to the pressure.";
    *waves = (zedc_separation){
        .zc = zedc_known(zc),
        .reflection_magnitude = zedc_doubted(zedc_known(back / out), doubt),
        .reflection_index = zedc_doubted(zedc_known(back / (out + back)), doubt),
        .return_time_ms =
            zedc_known_if(back > LEAST_TIMED_REFLECTION * out && delay >= 0.5 && delay < count / 2.0 - 1,
                          1000 * delay / beat->rate_hz,
                          "The backward wave is too small, or is no delayed copy of the forward one."),
        .forward_amplitude = zedc_known(out),
        .backward_amplitude = zedc_known(back),
        .forward_pressure = {forward, count},
        .backward_pressure = {backward, count},
        .forward_flow = {forward_flow, count},
        .backward_flow = {backward_flow, count},
    };
    return spectrum ? reflect_harmonics(pool, spectrum, zc, waves) : ZEDC_OK;
}

#include "methods/spectrum.h"
#include "signal/fft.h"
#include "signal/statistics.h"

#define FEWEST_HARMONICS 20
#define NOISE_ABOVE_HZ 25 /* Milnor's limit of reliable harmonics */
#define NOISE_HARMONICS 25
#define SIGNAL_TO_NOISE 3 /* noise alone exceeds it once in 8,000 harmonics */
#define LARGEST_SCATTER 0.4
#define NOISE_BEND 1.5   /* of log Z over three harmonics: noise alone gives a median above 2 */
#define LEAST_SHARE 0.25 /* the traces of editing a waveform are smooth too */
#define ROUNDING 1e-7
#define MINIMUM_DEPTH 1.1 /* the modulus must rise by this factor after a minimum, or that was a ripple */

/* The median amplitude just above the harmonics that matter. Farther up, a filter may have removed the noise. */
static double noise_amplitude(const zedc_complex *bins, size_t count, size_t first, size_t last) {
    double amplitudes[NOISE_HARMONICS];
    size_t taken = 0;
    for (size_t k = first; k <= last && taken < NOISE_HARMONICS; k++)
        amplitudes[taken++] = 2 * zedc_modulus(bins[k]) / count;
    return taken >= 3 ? zedc_median(amplitudes, taken) / sqrt(log(2)) : 0;
}

/* At a low sampling rate, even the highest harmonics hold signal. Their impedance is then smooth, where that of
 * noise jumps from each to the next. Gives the share of their amplitude that is noise. */
static double incoherent_share(const zedc_complex *pressure, const zedc_complex *flow, size_t first, size_t last) {
    double bends[NOISE_HARMONICS];
    size_t taken = 0;
    for (size_t k = first; k + 2 <= last && taken < NOISE_HARMONICS; k++) {
        zedc_complex middle = zedc_over(pressure[k + 1], flow[k + 1]);
        zedc_complex bend =
            zedc_over(zedc_times(zedc_over(pressure[k], flow[k]), zedc_over(pressure[k + 2], flow[k + 2])),
                      zedc_times(middle, middle));
        bends[taken] = hypot(log(zedc_modulus(bend)), zedc_phase(bend));
        taken += isfinite(bends[taken]);
    }
    return taken >= 8 ? zedc_clamp(zedc_median(bends, taken) / NOISE_BEND, LEAST_SHARE, 1) : 1;
}

/* Noise is white only as it was recorded. */
static void as_recorded(const zedc_correction *correction, double fundamental_hz, size_t last, zedc_complex *bins) {
    for (size_t k = 1; k <= last && zedc_corrects(correction); k++)
        bins[k] = zedc_over(bins[k], zedc_correction_at(correction, k * fundamental_hz));
}

zedc_status zedc_measure_spectrum(zedc_pool *scratch, const zedc_beat *beat, const zedc_corrections *corrections,
                                  double recorded_rate_hz, double highest_hz, double band_scale,
                                  zedc_spectrum *spectrum) {
    zedc_mark mark = scratch->last;
    zedc_fft *plan = zedc_fft_plan(scratch, beat->count);
    zedc_complex *pressure = zedc_fft_of(scratch, plan, beat->pressure),
                 *flow = zedc_fft_of(scratch, plan, beat->flow);
    if (!pressure || !flow)
        return ZEDC_OUT_OF_MEMORY;
    double fundamental = beat->rate_hz / beat->count;
    *spectrum = (zedc_spectrum){.fundamental_hz = fundamental,
                                .corrections = *corrections,
                                .nyquist_hz = fmin(recorded_rate_hz, beat->rate_hz) / 2};
    size_t last = zedc_round_within(ceil(spectrum->nyquist_hz / fundamental - 1e-6) - 1, 1, (beat->count - 1) / 2);
    size_t wanted = zedc_round_within(ceil(highest_hz / fundamental - 1e-6), FEWEST_HARMONICS, ZEDC_MAX_HARMONIC);
    spectrum->count = zedc_min_size(last, wanted) + 1;
    for (size_t k = 0; k < spectrum->count; k++) {
        spectrum->pressure[k] = zedc_scaled(pressure[k], (k > 0 ? 2.0 : 1.0) / beat->count);
        spectrum->flow[k] = zedc_scaled(flow[k], (k > 0 ? 2.0 : 1.0) / beat->count);
    }
    as_recorded(&corrections->pressure, fundamental, last, pressure);
    as_recorded(&corrections->flow, fundamental, last, flow);
    size_t first =
        zedc_round_within(NOISE_ABOVE_HZ * band_scale / fundamental + 1e-6, FEWEST_HARMONICS, SIZE_MAX / 4) + 1;
    first = zedc_min_size(first, zedc_max_size(2 * last / 3 + 1, 9));
    spectrum->pressure_noise = noise_amplitude(pressure, beat->count, first, last);
    spectrum->flow_noise = noise_amplitude(flow, beat->count, first, last);
    first = zedc_max_size(first, last / 2);
    double share = incoherent_share(pressure, flow, first, last);
    spectrum->pressure_floor = share * noise_amplitude(pressure, beat->count, first, last);
    spectrum->flow_floor = share * noise_amplitude(flow, beat->count, first, last);
    zedc_release(scratch, mark);
    zedc_finish_spectrum(spectrum);
    return ZEDC_OK;
}

double zedc_largest_harmonic(const zedc_complex *harmonics, size_t count) {
    double size = 0;
    for (size_t k = 1; k < count; k++)
        size = fmax(size, zedc_modulus(harmonics[k]));
    return size;
}

void zedc_finish_spectrum(zedc_spectrum *spectrum) {
    double flow_size = zedc_largest_harmonic(spectrum->flow, spectrum->count);
    double pressure_size = zedc_largest_harmonic(spectrum->pressure, spectrum->count);
    const zedc_corrections *corrections = &spectrum->corrections;
    for (size_t k = 0; k < spectrum->count; k++) {
        double hertz = k * spectrum->fundamental_hz;
        double least_pressure =
            fmax(SIGNAL_TO_NOISE * spectrum->pressure_noise * zedc_correction_gain(&corrections->pressure, hertz),
                 ROUNDING * pressure_size);
        double least_flow =
            fmax(SIGNAL_TO_NOISE * spectrum->flow_noise * zedc_correction_gain(&corrections->flow, hertz),
                 ZEDC_WEAKEST_FLOW * flow_size);
        double flow = zedc_modulus(spectrum->flow[k]);
        zedc_complex impedance = zedc_over(spectrum->pressure[k], spectrum->flow[k]);
        bool exists = flow > 1e-14 * flow_size;
        spectrum->modulus[k] = exists ? zedc_modulus(impedance) : NAN;
        spectrum->phase[k] = !exists ? NAN : k > 0 ? zedc_phase(impedance) : impedance.re < 0 ? ZEDC_PI : 0;
        spectrum->weak[k] =
            k > 0 && (!(flow > least_flow) || !(zedc_modulus(spectrum->pressure[k]) > least_pressure) ||
                      spectrum->scatter[k] > LARGEST_SCATTER || hertz > zedc_corrected_up_to(corrections));
    }
}

size_t zedc_first_minimum(const zedc_spectrum *spectrum, const bool *skipped) {
    size_t lowest = 0;
    for (size_t k = 1; k < spectrum->count; k++) {
        if (skipped[k] || isnan(spectrum->modulus[k]))
            continue;
        if (lowest == 0 || spectrum->modulus[k] < spectrum->modulus[lowest])
            lowest = k;
        else if (spectrum->modulus[k] > MINIMUM_DEPTH * spectrum->modulus[lowest])
            return lowest;
    }
    return 0;
}

#include "methods/impedance.h"
#include "signal/statistics.h"

#define ROW(...) ZEDC_FIELD(zedc_impedance, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(unit, "Unit of impedance", "",
        "mmHg·s/mL; or mmHg·s/m where only velocity is known. It applies to every impedance outside mgd.",
        ZEDC_PLUMBING, "mmHg·s/mL mmHg·s/m"),
    ROW(frequency_hz, "Frequency", "Hz",
        "Of each harmonic. The index is the harmonic's number, and 0 is the mean."),
    ROW(modulus, "Modulus", "mmHg·s/mL", "The amplitude of pressure over that of flow.", ZEDC_HOLES),
    ROW(phase_rad, "Phase", "rad",
        "The phase of pressure less that of flow, once the lag is removed. Negative: flow leads.", ZEDC_HOLES),
    ROW(modulus_sd, "Modulus SD", "mmHg·s/mL", "Between beats; only with several.", ZEDC_OPTIONAL),
    ROW(phase_sd_rad, "Phase SD", "rad", "Circular SD between beats; only with several.", ZEDC_OPTIONAL),
    ROW(pressure_amplitude, "Pressure amplitude", "mmHg", "Of each harmonic."),
    ROW(flow_amplitude, "Flow amplitude", "mL/s", "Of each harmonic."),
    ROW(weak_harmonics, "Weak harmonics", "",
        "Those whose pressure or flow does not stand above the noise. Their modulus and phase mean little."),
    ROW(impossible_harmonics, "Impossible harmonics", "",
        "Those above the noise whose phase is beyond ±π/2, which that of an artery cannot be."),
    ROW(pressure_noise, "Pressure noise", "mmHg", "The amplitude that noise alone gives a harmonic.", ZEDC_CERTAIN),
    ROW(flow_noise, "Flow noise", "mL/s", "The amplitude that noise alone gives a harmonic.", ZEDC_CERTAIN),
    ROW(resistance, "Resistance", "mmHg·s/mL",
        "Mean pressure over mean flow. Beat by beat, the mean of that ratio."),
    ROW(z1, "Z1", "mmHg·s/mL", "The modulus of the first harmonic, at the heart rate."),
    ROW(z2, "Z2", "mmHg·s/mL", "The modulus of the second harmonic."),
    ROW(critical_frequency_hz, "Critical frequency", "Hz",
        "Where the modulus has its first minimum, after which it rises by more than 10%."),
    ROW(phase_crossover_hz, "Phase crossover", "Hz",
        "Where the phase first rises through zero, interpolated between harmonics."),
    ROW(harmonics_for_95_percent_power, "Harmonics for 95% of power", "",
        "How many harmonics of the average beat carry 95% of its oscillatory power."),
};
const zedc_layout zedc_impedance_layout = ZEDC_LAYOUT("Impedance", zedc_impedance, fields);

static zedc_quantity modulus_of(const zedc_spectrum *spectrum, size_t harmonic) {
    if (harmonic >= spectrum->count || isnan(spectrum->modulus[harmonic]))
        return zedc_unknown("The flow holds nothing of that harmonic.");
    return zedc_doubted(zedc_known(spectrum->modulus[harmonic]),
                        spectrum->weak[harmonic] ? "That harmonic does not stand above the noise." : NULL);
}

static zedc_quantity critical_frequency(const zedc_spectrum *spectrum, const bool *skipped) {
    size_t minimum = zedc_first_minimum(spectrum, skipped), first = 1;
    if (minimum == 0)
        return zedc_unknown("The modulus has no minimum among the harmonics above the noise.");
    while (skipped[first])
        first++;
    return zedc_known_if(minimum > first, minimum * spectrum->fundamental_hz,
                         "The modulus rises from the first harmonic on, so its minimum is not seen.");
}

/* An artery only takes energy in, so the real part of its impedance is positive. */
static zedc_series impossible_harmonics(zedc_pool *pool, const zedc_spectrum *spectrum) {
    double harmonics[ZEDC_MAX_HARMONIC];
    size_t count = 0;
    for (size_t k = 1; k < spectrum->count; k++)
        if (!spectrum->weak[k] && fabs(spectrum->phase[k]) > ZEDC_PI / 2)
            harmonics[count++] = (double)k;
    return zedc_kept_series(pool, harmonics, count);
}

static zedc_quantity phase_crossover(const zedc_spectrum *spectrum, const bool *skipped) {
    for (size_t k = 1, last = 0; k < spectrum->count; k++) {
        if (skipped[k])
            continue;
        double before = spectrum->phase[last], here = spectrum->phase[k];
        if (before < 0 && here >= 0 && here - before < ZEDC_PI)
            return zedc_known((last + (k - last) * before / (before - here)) * spectrum->fundamental_hz);
        last = k;
    }
    return zedc_unknown("The phase does not rise through zero among the harmonics above the noise.");
}

/* `spectrum` must be that of `beat`. */
static zedc_quantity harmonics_for_power(const zedc_beat *beat, const zedc_spectrum *spectrum) {
    double total = zedc_dot(beat->pressure, beat->flow, beat->count) / beat->count -
                   zedc_mean(beat->pressure, beat->count) * zedc_mean(beat->flow, beat->count),
           sum = 0;
    if (!(total > 0))
        return zedc_unknown("The oscillatory power is not positive.");
    for (size_t k = 1; k < spectrum->count; k++) {
        sum += zedc_times(spectrum->pressure[k], zedc_conjugate(spectrum->flow[k])).re / 2;
        if (sum >= 0.95 * total)
            return zedc_known((double)k);
    }
    return zedc_unknown("The listed harmonics carry less than 95% of the oscillatory power.");
}

void zedc_find_impedance(zedc_pool *pool, const zedc_beat *beat, const zedc_spectrum *of_beat,
                         const zedc_spectrum *spectrum, const zedc_spread *spread, const bool *skipped,
                         bool flow_is_velocity, zedc_impedance *result) {
    double frequency[ZEDC_MAX_HARMONIC + 1], pressure[ZEDC_MAX_HARMONIC + 1], flow[ZEDC_MAX_HARMONIC + 1],
        weak[ZEDC_MAX_HARMONIC + 1];
    size_t count = spectrum->count, weak_count = 0;
    bool has_holes = false;
    for (size_t k = 0; k < count; k++) {
        frequency[k] = k * spectrum->fundamental_hz;
        pressure[k] = zedc_modulus(spectrum->pressure[k]);
        flow[k] = zedc_modulus(spectrum->flow[k]);
        has_holes |= isnan(spectrum->modulus[k]);
        if (spectrum->weak[k])
            weak[weak_count++] = (double)k;
    }
    *result = (zedc_impedance){
        .unit = zedc_impedance_unit(flow_is_velocity),
        .frequency_hz = zedc_kept_series(pool, frequency, count),
        .modulus = zedc_kept_series(pool, spectrum->modulus, count),
        .phase_rad = zedc_kept_series(pool, spectrum->phase, count),
        .modulus_sd = spread->known ? zedc_kept_series(pool, spread->modulus, count) : (zedc_series){0},
        .phase_sd_rad = spread->known ? zedc_kept_series(pool, spread->phase, count) : (zedc_series){0},
        .pressure_amplitude = zedc_kept_series(pool, pressure, count),
        .flow_amplitude = zedc_kept_series(pool, flow, count),
        .weak_harmonics = zedc_kept_series(pool, weak, weak_count),
        .impossible_harmonics = impossible_harmonics(pool, spectrum),
        .pressure_noise = zedc_known(spectrum->pressure_noise),
        .flow_noise = zedc_known(spectrum->flow_noise),
        .resistance = zedc_known_if(spectrum->pressure[0].re > 0 && spectrum->flow[0].re > 0, spectrum->modulus[0],
                                    "Resistance needs a positive mean pressure and mean flow."),
        .z1 = modulus_of(spectrum, 1),
        .z2 = modulus_of(spectrum, 2),
        .critical_frequency_hz = critical_frequency(spectrum, skipped),
        .phase_crossover_hz = phase_crossover(spectrum, skipped),
        .harmonics_for_95_percent_power = harmonics_for_power(beat, of_beat),
    };
    result->modulus.reason = result->phase_rad.reason =
        has_holes ? "A harmonic that holds no flow has no modulus or phase." : NULL;
    if (result->impossible_harmonics.count > 0)
        result->phase_rad.reason = zedc_format(
            pool, "At the impossible harmonics the phase is beyond ±π/2, which is a fault of the data.%s%s",
            has_holes ? " " : "", has_holes ? result->modulus.reason : "");
}

/* Zc as a mean of the modulus over a range of harmonics (Qureshi 2018, eq. 5). */
#include "methods/zc.h"
#include "signal/statistics.h"

#define EDGE 1e-6 /* a harmonic on the edge of a band belongs to it, whatever the rounding */
#define OUTLIER 3 /* times the median (Hughes 2009) */

void zedc_frequency_estimate(const zedc_zc_method *method, const zedc_spectrum *spectrum, const bool *skipped,
                             double band_scale, zedc_zc_estimate *estimate) {
    double low = method->low, high = method->high, moduli[ZEDC_MAX_HARMONIC + 1], limit = INFINITY;
    if (method->kind == ZEDC_ZC_BAND) {
        low = fmax(1, ceil(low * band_scale / spectrum->fundamental_hz * (1 - EDGE)));
        high = floor(high * band_scale / spectrum->fundamental_hz * (1 + EDGE));
    } else if (method->kind == ZEDC_ZC_FROM_MINIMUM) {
        low = (double)zedc_first_minimum(spectrum, skipped);
    }
    estimate->rate_too_low = high * spectrum->fundamental_hz * (1 + EDGE) >= spectrum->nyquist_hz;
    if (high >= spectrum->count) {
        estimate->value =
            zedc_unknown(estimate->rate_too_low ? "The sampling rate is too low for the top of this range."
                                                : "This range goes beyond the harmonics that were computed.");
        return;
    }
    if (method->kind == ZEDC_ZC_FROM_MINIMUM && (low == 0 || low >= method->low)) {
        estimate->value = zedc_unknown("The modulus has no minimum before harmonic 5.");
        return;
    }
    if (low > high) {
        estimate->value = zedc_unknown("No harmonic falls in this band.");
        return;
    }
    size_t count = 0;
    for (size_t k = (size_t)low; k <= (size_t)high; k++)
        if (!skipped[k])
            moduli[count++] = spectrum->modulus[k];
    if (method->kind == ZEDC_ZC_TRIMMED)
        limit = OUTLIER * zedc_median(moduli, count);
    count = 0;
    for (size_t k = (size_t)low; k <= (size_t)high; k++) {
        bool used = !skipped[k] && spectrum->modulus[k] <= limit;
        estimate->harmonics[k] = used ? ZEDC_HARMONIC_USED : ZEDC_HARMONIC_LEFT_OUT;
        if (used)
            moduli[count++] = spectrum->modulus[k];
    }
    estimate->value = zedc_known_if(count > 0, zedc_mean(moduli, count),
                                    "Every harmonic in this range is lost in the noise or left out.");
}

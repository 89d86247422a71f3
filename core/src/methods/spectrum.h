/* The harmonics of pressure and flow, and which of them stand above the noise. */
#ifndef ZEDC_SPECTRUM_H
#define ZEDC_SPECTRUM_H

#include "base/pool.h"
#include "sensors/undo.h"
#include "settings/zc_catalog.h"
#include "signal/phasor.h"
#include "zedc/beat.h"

/* Of the largest harmonic: smoothing hides noise, but flow is known no better than this. */
#define ZEDC_WEAKEST_FLOW 0.01

/* Index k is harmonic k: x(t) is the sum of the real parts of X[k] exp(i k 2 pi f t). */
typedef struct {
    size_t count; /* the mean included */
    double fundamental_hz;
    double nyquist_hz; /* of the slower signal as it was recorded */
    zedc_complex pressure[ZEDC_MAX_HARMONIC + 1], flow[ZEDC_MAX_HARMONIC + 1];
    zedc_corrections corrections;          /* that those have had. The noise is as it was before them. */
    double pressure_noise, flow_noise;     /* the RMS amplitude of a harmonic that is noise alone */
    double pressure_floor, flow_floor;     /* the same far higher up, where only white noise is left */
    double scatter[ZEDC_MAX_HARMONIC + 1]; /* relative standard error of P/Q between beats; 0 when unknown */
    double modulus[ZEDC_MAX_HARMONIC + 1], phase[ZEDC_MAX_HARMONIC + 1];
    bool weak[ZEDC_MAX_HARMONIC + 1];
} zedc_spectrum;

/* Bands in Hz suit large animals. Above 4 beats a second they are multiplied by that rate, rounded. */
static inline double zedc_usual_band_scale(double heart_rate_hz) {
    return heart_rate_hz <= 4 + 1e-6 ? 1 : round(heart_rate_hz);
}

/* Harmonics up to `highest_hz`, and at least 20 where the rate allows. Noise is read above 25 Hz times
 * `band_scale`. */
zedc_status zedc_measure_spectrum(zedc_pool *scratch, const zedc_beat *beat, const zedc_corrections *corrections,
                                  double recorded_rate_hz, double highest_hz, double band_scale,
                                  zedc_spectrum *spectrum);

/* Fills modulus, phase and weak from the rest. */
void zedc_finish_spectrum(zedc_spectrum *spectrum);

double zedc_largest_harmonic(const zedc_complex *harmonics, size_t count);

/* The first minimum of the modulus among the harmonics that `skipped` leaves; 0 when there is none. */
size_t zedc_first_minimum(const zedc_spectrum *spectrum, const bool *skipped);

#endif

#include "signal/minimum_phase.h"

void zedc_minimum_phase(zedc_fft *plan, size_t length, const double *log_modulus, zedc_complex *work,
                        double *phase) {
    for (size_t k = 0; k < length; k++)
        work[k] = (zedc_complex){log_modulus[zedc_min_size(k, length - k)], 0};
    zedc_fft_inverse(plan, work);
    /* Folding the cepstrum onto positive times makes it causal. */
    for (size_t i = 1; i < length; i++)
        work[i] = zedc_scaled(work[i], 2 * i < length ? 2 : 2 * i == length ? 1 : 0);
    zedc_fft_forward(plan, work);
    for (size_t k = 0; k <= length / 2; k++)
        phase[k] = work[k].im;
}

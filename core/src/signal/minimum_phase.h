/* The phase that a causal system with a causal inverse must have, given its modulus. */
#ifndef ZEDC_MINIMUM_PHASE_H
#define ZEDC_MINIMUM_PHASE_H

#include "signal/fft.h"

/* By the cepstrum. `log_modulus` and `phase` hold bins 0 to length / 2 of the plan's length, and may be one array;
 * `work` takes `length`. */
void zedc_minimum_phase(zedc_fft *plan, size_t length, const double *log_modulus, zedc_complex *work,
                        double *phase);

#endif

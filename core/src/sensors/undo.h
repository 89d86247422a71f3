/* Undoing a known response H. The correction G is 1/H up to a limit. Above it the phase is still corrected, which
 * costs nothing, but the gain goes back to 1: the signal is left as weak as it was recorded. */
#ifndef ZEDC_UNDO_H
#define ZEDC_UNDO_H

#include "base/pool.h"
#include "sensors/transfer.h"

/* All zero for a channel that is left alone. */
typedef struct {
    zedc_transfer transfer;
    double limit_hz, largest_gain;
} zedc_correction;

typedef struct {
    zedc_correction pressure, flow;
} zedc_corrections;

static inline bool zedc_corrects(const zedc_correction *correction) {
    return correction->transfer.shape != ZEDC_FAITHFUL;
}

static inline bool zedc_corrects_any(const zedc_corrections *corrections) {
    return zedc_corrects(&corrections->pressure) || zedc_corrects(&corrections->flow);
}

/* The limit is where the gain would pass 6, or the variance of white noise would have doubled; for MRI, at
 * most half the frame rate. */
zedc_corrections zedc_plan_corrections(const zedc_instruments *instruments, double rate_hz);

/* Up to where the ratio of pressure to flow is right; infinite when nothing is corrected. */
double zedc_corrected_up_to(const zedc_corrections *corrections);

/* Never zero. */
zedc_complex zedc_correction_at(const zedc_correction *correction, double hertz);

static inline double zedc_correction_gain(const zedc_correction *correction, double hertz) {
    return zedc_corrects(correction) ? zedc_modulus(zedc_correction_at(correction, hertz)) : 1;
}

/* In place, on a record. NaN stays NaN, and each stretch between gaps is corrected on its own. */
zedc_status zedc_correct_record(zedc_pool *scratch, const zedc_correction *correction, double *x, size_t count,
                                double rate_hz);

/* In place, on exactly one period. `zedc_restore_period` is the inverse. */
zedc_status zedc_correct_period(zedc_pool *scratch, const zedc_correction *correction, double *x, size_t count,
                                double rate_hz);
zedc_status zedc_restore_period(zedc_pool *scratch, const zedc_correction *correction, double *x, size_t count,
                                double rate_hz);

#endif

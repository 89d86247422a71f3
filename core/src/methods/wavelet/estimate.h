/* The impedance of one group of beats, and the pressure that it predicts. */
#ifndef ZEDC_WAVELET_ESTIMATE_H
#define ZEDC_WAVELET_ESTIMATE_H

#include "methods/wavelet/transient.h"

#define ZEDC_MOST_BREATH_PHASES 16

/* Arrays have an element a bin. */
typedef struct {
    size_t beats;
    double *modulus, *phase, *coherence;
    bool *weak;         /* flow holds too little there for the modulus to mean anything */
    double delay_s;     /* that was added to the minimum phase */
    bool beyond_bounds; /* the minimum phase leaves ±pi/2 where it is coherent */
} zedc_wavelet_group;

typedef struct {
    zedc_wavelet_group groups[ZEDC_MOST_BREATH_PHASES];
    size_t count;
    size_t reported_bins; /* up to 25 Hz times the band scale */
    double least_coherence;
} zedc_wavelet_groups;

/* The group that a beat belongs to; `count` when it has none. */
static inline size_t zedc_group_of(const zedc_wavelet_beat *beat, size_t count) {
    return count == 1 ? 0 : isnan(beat->place) ? count : zedc_min_size((size_t)(beat->place * count), count - 1);
}

zedc_status zedc_estimate_group(zedc_pool *pool, zedc_transient *transient, zedc_wavelet_groups *groups,
                                size_t index);

/* Rebuilds and predicts pressure over a run of consecutive beats. */
zedc_status zedc_check_prediction(zedc_pool *pool, zedc_transient *transient, const zedc_wavelet_groups *groups,
                                  zedc_wavelet_check *check);

#endif

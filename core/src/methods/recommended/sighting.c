#include "methods/recommended/sighting.h"

#define NOTICEABLE 0.25       /* in the log modulus of any harmonic */
#define DEEPEST_LOG_GAIN (-3) /* near a zero of the response, one unlikely candidate must not rule the mean */

typedef struct {
    double weight, log_hertz, log_damping;
    unsigned order;
    zedc_complex log_gain[ZEDC_MOST_OBSERVED + 1];
} group;

static bool differs(const zedc_candidate *candidate, const zedc_candidate *stated, size_t last) {
    for (size_t k = 1; k <= last && !candidate->as_stated; k++)
        if (fabs(candidate->log_gain[k].re - stated->log_gain[k].re) > NOTICEABLE)
            return true;
    return false;
}

static void join(group *g, const zedc_candidate *candidate, double weight) {
    const zedc_transfer *transfer = &candidate->transfer;
    g->weight += weight;
    g->log_hertz += transfer->hertz > 0 ? weight * log(transfer->hertz) : 0;
    g->log_damping += transfer->damping > 0 ? weight * log(transfer->damping) : 0;
    g->order = transfer->order;
    for (size_t k = 1; k <= ZEDC_MOST_OBSERVED; k++) {
        zedc_complex gain = {fmax(candidate->log_gain[k].re, DEEPEST_LOG_GAIN), candidate->log_gain[k].im};
        g->log_gain[k] = zedc_plus(g->log_gain[k], zedc_scaled(gain, weight));
    }
}

void zedc_sight_response(const zedc_candidates *candidates, const double *probabilities, size_t last,
                         zedc_sighting *sighting) {
    group all = {0}, stated = {0}, shapes[ZEDC_AVERAGED + 1] = {{0}};
    const double least = 1e-12; /* keeps the stated group from being empty */
    for (size_t c = 0; c < candidates->count; c++) {
        const zedc_candidate *candidate = &candidates->items[c];
        join(&all, candidate, probabilities[c]);
        if (candidate->as_stated)
            join(&stated, candidate, probabilities[c] + least);
        else if (differs(candidate, candidates->items, last))
            join(&shapes[candidate->transfer.shape], candidate, probabilities[c]);
    }
    *sighting = (zedc_sighting){0};
    zedc_transfer_shape shape = ZEDC_FAITHFUL;
    for (zedc_transfer_shape other = ZEDC_FAITHFUL; other <= ZEDC_AVERAGED; other++) {
        sighting->probability += shapes[other].weight;
        shape = shapes[other].weight > shapes[shape].weight ? other : shape;
    }
    const group *best = &shapes[shape], *likely = sighting->probability > 0.5 ? best : &stated;
    if (shape != ZEDC_FAITHFUL)
        sighting->transfer = (zedc_transfer){shape, exp(best->log_hertz / best->weight),
                                             exp(best->log_damping / best->weight), best->order};
    for (size_t k = 1; k <= ZEDC_MOST_OBSERVED; k++) {
        sighting->mean_log_gain[k] = all.log_gain[k];
        sighting->likely_log_gain[k] = zedc_scaled(likely->log_gain[k], 1 / likely->weight);
    }
}

/* What the posterior says about one sensor, beyond what was stated of it. */
#ifndef ZEDC_SIGHTING_H
#define ZEDC_SIGHTING_H

#include "methods/recommended/candidates.h"

typedef struct {
    double probability;     /* that the response differs noticeably from the stated, or from a faithful one */
    zedc_transfer transfer; /* the likeliest such shape, with the geometric means of its parameters */
    /* By harmonic: the mean over all candidates, and over those of the likelier side, differing or not. */
    zedc_complex mean_log_gain[ZEDC_MOST_OBSERVED + 1], likely_log_gain[ZEDC_MOST_OBSERVED + 1];
} zedc_sighting;

/* Only harmonics up to `last` count. */
void zedc_sight_response(const zedc_candidates *candidates, const double *probabilities, size_t last,
                         zedc_sighting *sighting);

#endif

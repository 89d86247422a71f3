/* The responses that a sensor may have, given what was stated about it, each with its prior probability. */
#ifndef ZEDC_CANDIDATES_H
#define ZEDC_CANDIDATES_H

#include "methods/recommended/observed.h"

/* What was done between the frames of a flow that was averaged over them. */
typedef enum { ZEDC_NOT_SAMPLED, ZEDC_JOINED_BY_LINES, ZEDC_JOINED_BY_CUBICS } zedc_joining;

typedef struct {
    zedc_transfer transfer;
    zedc_joining joining;
    bool as_stated; /* or faithful, where no response was stated */
    double log_prior;
    /* By harmonic, from 0: the logarithm of the response times the correction that was applied. */
    zedc_complex log_gain[ZEDC_MOST_OBSERVED + 1];
} zedc_candidate;

typedef struct {
    zedc_candidate *items; /* the first is as stated */
    size_t count;
} zedc_candidates;

/* Both leave `items` NULL when out of memory. */
zedc_candidates zedc_pressure_candidates(zedc_pool *pool, const zedc_instruments *instruments,
                                         const zedc_correction *correction, const zedc_observed *observed);
zedc_candidates zedc_flow_candidates(zedc_pool *pool, const zedc_instruments *instruments,
                                     const zedc_correction *correction, const zedc_observed *observed);

#endif

/* Seeded random numbers that are the same in every build. */
#ifndef ZEDC_RANDOM_H
#define ZEDC_RANDOM_H

#include "base/common.h"

typedef struct {
    uint64_t state;
} zedc_random;

/* Each `stream` of a seed is independent, so that drawing more from one leaves the others as they were. */
zedc_random zedc_seed(uint64_t seed, uint64_t stream);
double zedc_uniform(zedc_random *random, double low, double high);
double zedc_normal(zedc_random *random);

/* Adds white noise, `decibels` below the variance of the finite samples. */
void zedc_add_noise(zedc_random *random, double *x, size_t count, double decibels);

#endif

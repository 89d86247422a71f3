/* A mixture of very many normal distributions, mostly within ±2 of zero. Those with nearly one mean are merged. */
#ifndef ZEDC_BLEND_H
#define ZEDC_BLEND_H

#include "base/common.h"

#define ZEDC_BLEND_BINS 80

/* Starts zeroed. */
typedef struct {
    double weight[ZEDC_BLEND_BINS], sum[ZEDC_BLEND_BINS], squares[ZEDC_BLEND_BINS];
} zedc_blend;

void zedc_add_to_blend(zedc_blend *blend, double weight, double mean, double variance);
void zedc_scale_blend(zedc_blend *blend, double factor);

/* The value below which `share` lies, once an independent normal error of `added_variance` has been added. The
 * weights must sum to 1. */
double zedc_blend_quantile(const zedc_blend *blend, double added_variance, double share);

#endif

#include "methods/recommended/blend.h"

#define BIN_WIDTH 0.05
#define FARTHEST 16
#define HALVINGS 40

void zedc_add_to_blend(zedc_blend *blend, double weight, double mean, double variance) {
    size_t bin = zedc_round_within(mean / BIN_WIDTH + ZEDC_BLEND_BINS / 2.0, 0, ZEDC_BLEND_BINS - 1);
    blend->weight[bin] += weight;
    blend->sum[bin] += weight * mean;
    blend->squares[bin] += weight * (mean * mean + variance);
}

void zedc_scale_blend(zedc_blend *blend, double factor) {
    for (size_t bin = 0; bin < ZEDC_BLEND_BINS; bin++) {
        blend->weight[bin] *= factor;
        blend->sum[bin] *= factor;
        blend->squares[bin] *= factor;
    }
}

static double share_below(const zedc_blend *blend, double added_variance, double x) {
    const double negligible = 1e-9;
    double share = 0;
    for (size_t bin = 0; bin < ZEDC_BLEND_BINS; bin++) {
        double weight = blend->weight[bin];
        if (weight < negligible)
            continue;
        double mean = blend->sum[bin] / weight, variance = blend->squares[bin] / weight - mean * mean;
        share += weight * erfc((mean - x) / sqrt(2 * (fmax(variance, negligible) + added_variance))) / 2;
    }
    return share;
}

double zedc_blend_quantile(const zedc_blend *blend, double added_variance, double share) {
    double x = 0, step = FARTHEST / 2.0;
    for (int halving = 0; halving < HALVINGS; halving++) {
        x += share_below(blend, added_variance, x) < share ? step : -step;
        step /= 2;
    }
    return x;
}

#include "methods/recommended/echo_prior.h"
#include "signal/statistics.h"

#define TERMS ZEDC_ECHO_TERMS
#define TABLE_UNIT 1e-3
#define CAROTID_PULSATILITY 1.15 /* a flow that stops in diastole has 1.5 or more */
/* Viscosity adds v / sqrt(i f) to log Z. The networks hold a human's; v grows as the body shrinks. */
#define VISCOUS_MEAN 0.02
#define VISCOUS_SD 0.02

typedef struct {
    zedc_site site;
    double weight;                                        /* among the kinds of its site */
    int16_t mean[TERMS], factor[TERMS * (TERMS + 1) / 2]; /* the rows of the covariance's Cholesky factor */
} zedc_echo_kind;

static const zedc_echo_kind kinds[] = {
#include "methods/recommended/echo_prior.def"
};

/* How often an artery behaves like the networks of each site, in the order of zedc_site: any, aorta, pulmonary,
 * carotid, other. */
typedef double site_shares[ZEDC_SITE_OTHER + 1];
static const site_shares when_stated[] = {[ZEDC_SITE_AORTA] = {0.03, 0.97, 0, 0, 0},
                                          [ZEDC_SITE_PULMONARY] = {0.03, 0.07, 0.9, 0, 0},
                                          [ZEDC_SITE_CAROTID] = {0.03, 0, 0, 0.92, 0.05},
                                          [ZEDC_SITE_OTHER] = {0.05, 0.25, 0, 0.15, 0.55}};
static const site_shares with_diastolic_flow = {0.03, 0.1, 0, 0.75, 0.12},
                         otherwise = {0.03, 0.68, 0.17, 0.04, 0.08};

size_t zedc_echo_kind_count(void) {
    return ZEDC_COUNT(kinds);
}

double zedc_echo_kind_weight(size_t kind, zedc_site site, const zedc_observed *observed) {
    const double *shares = site != ZEDC_SITE_NOT_STATED ? when_stated[site]

                           : observed->pulsatility < CAROTID_PULSATILITY ? with_diastolic_flow
                                                                         : otherwise;
    return shares[kinds[kind].site] * kinds[kind].weight;
}

void zedc_expect_echoes(size_t kind, const zedc_observed *observed, zedc_echoes *echoes) {
    /* Row r holds what each independent unit normal adds to element r; the last is that of viscosity. */
    double effects[ZEDC_OBSERVED_SIZE][TERMS + 1] = {{0}}, scale = observed->time_scale;
    for (size_t i = 0; i < observed->count; i++) {
        double hertz = observed->hertz[i] * scale, *real = effects[2 * i], *imaginary = effects[2 * i + 1];
        zedc_complex viscous = zedc_polar(1 / sqrt(hertz), -ZEDC_PI / 4), term = {TABLE_UNIT, 0};
        zedc_complex all_pass = zedc_polar(1, -2 * atan(hertz / ZEDC_ECHO_POLE_HZ));
        zedc_complex mean = zedc_scaled(viscous, VISCOUS_MEAN * (1 / scale - 1));
        const int16_t *row = kinds[kind].factor;
        for (size_t n = 0; n < TERMS; row += ++n, term = zedc_times(term, all_pass)) {
            mean = zedc_plus(mean, zedc_scaled(term, kinds[kind].mean[n]));
            for (size_t m = 0; m <= n; m++) {
                real[m] += term.re * row[m];
                imaginary[m] += term.im * row[m];
            }
        }
        real[TERMS] = viscous.re * VISCOUS_SD / scale;
        imaginary[TERMS] = viscous.im * VISCOUS_SD / scale;
        echoes->mean[2 * i] = mean.re;
        echoes->mean[2 * i + 1] = mean.im;
    }
    size_t size = 2 * observed->count;
    for (size_t r = 0; r < size; r++)
        for (size_t c = 0; c <= r; c++)
            echoes->covariance[r * size + c] = zedc_dot(effects[r], effects[c], TERMS + 1);
}

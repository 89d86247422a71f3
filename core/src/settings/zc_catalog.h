/* The estimates of characteristic impedance that a setting can name: published ones, and those that a user
 * defines. */
#ifndef ZEDC_ZC_CATALOG_H
#define ZEDC_ZC_CATALOG_H

#include "base/pool.h"
#include "base/text.h"

#define ZEDC_MAX_HARMONIC 200
#define ZEDC_MAX_CUSTOM_METHODS 32
#define ZEDC_MAX_METHODS 64 /* room for the published and custom ones, the loop's and the waves' */

typedef enum {
    ZEDC_ZC_BAND,         /* low to high Hz */
    ZEDC_ZC_HARMONICS,    /* low to high */
    ZEDC_ZC_FROM_MINIMUM, /* to high, if the minimum comes before low */
    ZEDC_ZC_TRIMMED,      /* low to high, without outliers */
    ZEDC_ZC_UPSLOPE,      /* to high percent of peak flow */
    ZEDC_ZC_WINDOW,       /* low to high ms after the foot */
    ZEDC_ZC_PEAK_DERIVATIVE,
    ZEDC_ZC_EARLY_RATIO /* between low and high percent of peak flow */
} zedc_zc_kind;

typedef struct {
    char id[32];
    zedc_zc_kind kind;
    double low, high;
    bool in_group_mean;
    const char *source;
} zedc_zc_method;

extern const zedc_zc_method zedc_published_methods[];
extern const size_t zedc_published_method_count;

static inline bool zedc_is_frequency_domain(const zedc_zc_method *method) {
    return method->kind <= ZEDC_ZC_TRIMMED;
}

/* Reads an ID such as "hz_4_11p5", "h_2_7" or "upslope_60". */
bool zedc_parse_method(zedc_span id, zedc_zc_method *method);

/* Published, user-defined, or the chosen stretch of the loop. */
bool zedc_is_method(zedc_span id);

const char *zedc_method_label(zedc_pool *pool, const zedc_zc_method *method, double band_scale);

#endif

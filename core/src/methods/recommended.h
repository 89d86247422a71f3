/* The one Zc that Zedc recommends, with an interval that allows for the method's own error. */
#ifndef ZEDC_RECOMMENDED_H
#define ZEDC_RECOMMENDED_H

#include "methods/zc.h"

typedef struct {
    zedc_quantity value, low, high, disagreement;
    const char *source;
    zedc_series harmonics;
} zedc_recommended;

extern const zedc_section zedc_recommended_section;

/* `lag_s` is about what remains in the spectrum; NaN where flow does not eject. */
zedc_status zedc_recommend_zc(const zedc_job *job, const zedc_zc_plan *plan, const zedc_zc_estimates *published,
                              const zedc_spectrum *spectrum, double lag_s, zedc_recommended *recommended);

#endif

/* The one Zc that Zedc recommends, with an interval that allows for the method's own error. */
#ifndef ZEDC_RECOMMENDED_H
#define ZEDC_RECOMMENDED_H

#include "methods/echo_fit.h"
#include "methods/zc.h"

typedef struct {
    const char *failure; /* NULL when there is a fit */
    zedc_echo_fit echoes;
} zedc_zc_fit;

extern const zedc_layout zedc_recommended_layout;

/* `lag_s` is about what remains in the spectrum; NaN where flow does not eject. */
zedc_status zedc_fit_zc(zedc_pool *scratch, const zedc_zc_plan *plan, const zedc_spectrum *spectrum, double lag_s,
                        zedc_zc_fit *fit);

/* The fitted Zc, with an interval that widens where the published methods disagree with it. */
zedc_recommended zedc_recommend_zc(const zedc_job *job, const zedc_zc_plan *plan,
                                   const zedc_zc_estimates *published, const zedc_zc_fit *fitted);

#endif

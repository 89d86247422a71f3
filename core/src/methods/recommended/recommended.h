/* The one Zc that Zedc recommends, with an interval that allows for the method's own error. */
#ifndef ZEDC_RECOMMENDED_H
#define ZEDC_RECOMMENDED_H

#include "methods/recommended/fit.h"

extern const zedc_layout zedc_recommended_layout;

/* The fitted Zc, with an interval that widens where the published methods disagree with it. `removed_lag_s` is the
 * lag that the reported impedance has lost since the fit. `flow_sd` is a further doubt of log Zc, from an error in
 * the shape of flow that the fit cannot see. */
zedc_recommended zedc_recommend_zc(const zedc_job *job, const zedc_zc_plan *plan,
                                   const zedc_zc_estimates *published, const zedc_zc_fit *fit, double removed_lag_s,
                                   double flow_sd);

#endif

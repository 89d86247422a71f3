/* Zc, averaged over every explanation of the spectrum in proportion to its probability:
 *
 *     log Z(f) = log Zc - 2 pi i f lag + echoes(f) + log Hp(f) - log Hq(f) + error(f)
 *
 * An explanation is a kind of echoes, a level of error, a response for each sensor, and the harmonic at which the
 * model ends. Given those, all else is normal and integrates in closed form. docs/recommended.md has the equations.
 */
#ifndef ZEDC_POSTERIOR_H
#define ZEDC_POSTERIOR_H

#include "methods/recommended/blend.h"
#include "methods/recommended/candidates.h"

typedef struct {
    zedc_blend log_zc;               /* less the observed level */
    double lag_s;                    /* beyond the rough lag and the candidates' own delays */
    double *pressure, *flow;         /* the probability of each candidate */
    double used[ZEDC_MOST_OBSERVED]; /* and that each observed harmonic follows the model */
} zedc_posterior;

/* Fails with ZEDC_TOO_FEW_SAMPLES when no explanation has a finite probability. */
zedc_status zedc_weigh_explanations(zedc_pool *pool, const zedc_observed *observed, zedc_site site,
                                    const zedc_candidates *pressure, const zedc_candidates *flow,
                                    zedc_posterior *posterior);

#endif

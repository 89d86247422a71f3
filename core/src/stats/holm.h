/* Holm's (1979) correction for a family of tests. */
#ifndef ZEDC_HOLM_H
#define ZEDC_HOLM_H

#include "base/pool.h"

/* In place. NaN is no test, and stays. */
void zedc_holm(zedc_pool *scratch, double *p, size_t count);

#endif

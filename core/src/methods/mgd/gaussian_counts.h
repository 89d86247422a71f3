/* How many Gaussians to fit (N), and how many of them make the flow (n), for Murgo types A, B and C.
 * The paper does not print its table. `npm run mgd-table` derives this one from simulated carotids. */
#ifndef ZEDC_GAUSSIAN_COUNTS_H
#define ZEDC_GAUSSIAN_COUNTS_H

#include <stddef.h>

static const struct { size_t all, of_flow; } zedc_gaussian_counts[3] = {{9, 2}, {9, 2}, {9, 2}};

#endif

/* Symmetric positive definite systems, stored by rows. */
#ifndef ZEDC_LINEAR_H
#define ZEDC_LINEAR_H

#include "base/common.h"

/* Replaces the lower triangle of A by L, where A = L L'. False when A is not positive definite. */
bool zedc_cholesky(double *matrix, size_t size);
/* Replaces b by the solution of L y = b. */
void zedc_solve_lower(const double *factor, size_t size, double *b);
/* Replaces b by the solution of L L' x = b. */
void zedc_solve_factored(const double *factor, size_t size, double *b);

#endif

#include "signal/linear.h"
#include "signal/statistics.h"

bool zedc_cholesky(double *matrix, size_t size) {
    for (size_t i = 0; i < size; i++) {
        double *row = matrix + i * size;
        for (size_t j = 0; j < i; j++)
            row[j] = (row[j] - zedc_dot(row, matrix + j * size, j)) / matrix[j * size + j];
        double pivot = row[i] - zedc_dot(row, row, i);
        if (!(pivot > 1e-14 * row[i]) || !isfinite(pivot))
            return false;
        row[i] = sqrt(pivot);
    }
    return true;
}

void zedc_solve_lower(const double *factor, size_t size, double *b) {
    for (size_t i = 0; i < size; i++)
        b[i] = (b[i] - zedc_dot(factor + i * size, b, i)) / factor[i * size + i];
}

void zedc_solve_factored(const double *factor, size_t size, double *b) {
    zedc_solve_lower(factor, size, b);
    for (size_t i = size; i-- > 0;) {
        for (size_t j = i + 1; j < size; j++)
            b[i] -= factor[j * size + i] * b[j];
        b[i] /= factor[i * size + i];
    }
}

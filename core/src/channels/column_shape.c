#include "channels/column_shape.h"
#include "signal/levels.h"
#include "signal/statistics.h"

#define SAMPLED_ROWS 2048
/* Shares of a column's highest value. Between beats, pressure stays above the first, and flow falls below the
 * second. */
#define LOWEST_PRESSURE 0.2
#define RESTING_FLOW 0.15
/* With a smaller pulse, the column is a mean that the recorder filtered. */
#define LEAST_PRESSURE_PULSE 0.05
#define LEAST_FLOW_PULSE 0.25

bool zedc_has_values(const zedc_block *block, const zedc_column *column) {
    for (size_t row = 0; row < block->rows; row++)
        if (!isnan(column->values[row]))
            return true;
    return false;
}

bool zedc_is_counter(const zedc_block *block, const zedc_column *column) {
    for (size_t row = 1; row < block->rows; row++)
        if (column->values[row] != column->values[row - 1] + 1)
            return false;
    return true;
}

zedc_role zedc_role_by_shape(const zedc_block *block, const zedc_column *column) {
    const double *x = column->values;
    double low = x[zedc_argmin(x, block->rows)], high = x[zedc_argmax(x, block->rows)];
    return high > 0 && low > LOWEST_PRESSURE * high ? ZEDC_ROLE_PRESSURE
           : low < RESTING_FLOW * high              ? ZEDC_ROLE_FLOW
                                                    : ZEDC_ROLE_NONE;
}

bool zedc_lacks_arterial_pulse(const zedc_block *block, const zedc_column *column) {
    if (column->role > ZEDC_ROLE_VELOCITY)
        return false;
    double sample[SAMPLED_ROWS];
    size_t count = 0;
    /* Steps of the golden ratio cannot lock to the heart rate. */
    for (size_t i = 0; i < SAMPLED_ROWS; i++) {
        sample[count] = column->values[(size_t)(fmod(i * 0.6180339887498949, 1) * block->rows)];
        count += !isnan(sample[count]);
    }
    double low = zedc_quantile(sample, count, 0.05), high = zedc_quantile(sample, count, 0.95);
    if (column->role == ZEDC_ROLE_PRESSURE)
        return high - low < LEAST_PRESSURE_PULSE * fabs(high) || zedc_looks_ventricular(sample, count, low, high);
    return high - low < LEAST_FLOW_PULSE * fabs(high);
}

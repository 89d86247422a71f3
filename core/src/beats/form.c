#include "beats/form.h"
#include "signal/filters.h"
#include "signal/statistics.h"

double zedc_second_pulse(const double *x, size_t count, size_t reach) {
    size_t highest = zedc_argmax(x, count), lowest = zedc_argmin(x, count), stride = reach / 2 + 1,
           falling = zedc_wrap((ptrdiff_t)lowest - (ptrdiff_t)highest, count);
    /* The largest rise on the way down from the peak, or fall on the way back up. */
    double second = 0, least = INFINITY, most = -INFINITY;
    for (size_t since = 0; since < count; since += stride) {
        double value = zedc_periodic_mean(x, count, (ptrdiff_t)(highest + since), reach);
        least = fmin(least, value);
        most = since < falling ? most : fmax(most, value);
        second = fmax(second, since < falling ? value - least : most - value);
    }
    return second / (x[highest] - x[lowest]);
}

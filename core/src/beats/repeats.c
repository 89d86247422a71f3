#include "beats/repeats.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define MATCHED_POINTS 200
#define CLOSE_MATCH 0.04 /* of the pulse */

/* The variance of the difference between the stretch at `from` and that `shift` samples on. */
static double mismatch(const double *x, size_t from, size_t length, ptrdiff_t shift) {
    zedc_tally difference = {0};
    for (size_t i = from; i < from + length; i += length / MATCHED_POINTS + 1)
        zedc_tally_add(&difference, x[(ptrdiff_t)i + shift] - x[i]);
    return difference.squares / difference.count;
}

double zedc_repeat_of(const double *x, size_t count, size_t from, size_t length, double guess, double reach) {
    ptrdiff_t first = (ptrdiff_t)fmax(guess - reach, -(double)from),
              last = (ptrdiff_t)fmin(guess + reach, (double)(count - from - length)), best = first;
    double least = INFINITY;
    for (ptrdiff_t shift = first; shift <= last; shift++) {
        double here = mismatch(x, from, length, shift);
        best = here < least ? shift : best;
        least = fmin(least, here);
    }
    if (best <= first || best >= last)
        return guess;
    return best +
           zedc_vertex_offset(mismatch(x, from, length, best - 1), least, mismatch(x, from, length, best + 1));
}

double zedc_period_by_overlap(const double *x, size_t count) {
    size_t stride = count / MATCHED_POINTS + 1, best = 0;
    double pulse = zedc_range(x, count), least = zedc_square(CLOSE_MATCH * pulse);
    for (size_t shift = count * 2 / 5; shift < count * 17 / 20; shift += stride) {
        double here = mismatch(x, 0, count - shift, (ptrdiff_t)shift);
        if (here < least) {
            best = shift;
            least = here;
        }
    }
    /* Any stretch of diastole matches any other. */
    if (best == 0 || best + 2 * stride + 4 > count || zedc_range(x, count - best) < 0.7 * pulse)
        return NAN;
    return zedc_repeat_of(x, count, 0, count - best - 2 * stride - 1, (double)best, 2.0 * stride);
}

/* A mark is one exact value, with nothing between it and the signal. A gain may have changed its digits. */
#include "channels/invalid.h"
#include "formats/names.h"

#define MOST_MARKS 4 /* different ones in a channel */
#define SAMPLED 2000
/* The empty distance to the signal, in ranges of the signal. A flush or a spike goes up, so more is asked there. */
#define APART_IF_KNOWN 0.25
#define APART_BELOW 1.0
#define APART_ABOVE 4.0

typedef struct {
    double low, high;
} bounds;

/* Of every `stride`th value that lies strictly within `limits`. */
static bounds bounds_within(const double *x, size_t count, size_t stride, bounds limits) {
    bounds found = {INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i += stride) {
        if (x[i] < found.low && x[i] > limits.low)
            found.low = x[i];
        if (x[i] > found.high && x[i] < limits.high)
            found.high = x[i];
    }
    return found;
}

/* The ends of 16, 24 and 32 bits, and rows of nines, with the decimal point anywhere. */
static bool has_known_digits(double value) {
    static const double known[] = {3.2768, 3.2767, 6.5535, 8.388608, 2.147483648, 9.99, 9.999, 9.9999, 9.99999};
    double digits = fabs(value) / pow(10, floor(log10(fabs(value))));
    for (size_t i = 0; i < ZEDC_COUNT(known); i++)
        if (fabs(digits - known[i]) < 2e-6)
            return true;
    return false;
}

/* The lowest or highest value if it is a mark, given the bounds of the others; else NaN. */
static double mark_beyond(bounds all, bounds rest) {
    double range = rest.high - rest.low;
    if (!(range > 0))
        return NAN;
    if (all.low < 0 && rest.low - all.low > (has_known_digits(all.low) ? APART_IF_KNOWN : APART_BELOW) * range)
        return all.low;
    if (all.high > 0 && all.high - rest.high > (has_known_digits(all.high) ? APART_IF_KNOWN : APART_ABOVE) * range)
        return all.high;
    return NAN;
}

static double find_mark(const double *x, size_t count) {
    bounds all = bounds_within(x, count, 1, (bounds){-INFINITY, INFINITY});
    /* A sample of the values clears most channels without a second pass. */
    if (isnan(mark_beyond(all, bounds_within(x, count, count / SAMPLED + 1, all))))
        return NAN;
    bounds rest = bounds_within(x, count, 1, all), inner = bounds_within(x, count, 1, rest);
    double mark = mark_beyond(all, rest);
    /* Two marks on one side, such as -32768 and -9999, hide each other. */
    if (isnan(mark) && all.low < 0 && mark_beyond(rest, inner) == rest.low)
        return all.low;
    return mark;
}

zedc_status zedc_blank_invalid(const zedc_job *job, zedc_role role, const double **values, size_t count) {
    double *copy = NULL;
    size_t blanked = 0;
    for (int round = 0; round < MOST_MARKS; round++) {
        double mark = find_mark(*values, count);
        if (isnan(mark))
            break;
        *values = copy = copy ? copy : zedc_copy_doubles(job->keep, *values, count);
        if (!copy)
            return ZEDC_OUT_OF_MEMORY;
        for (size_t i = 0; i < count; i++) {
            blanked += copy[i] == mark;
            copy[i] = copy[i] == mark ? NAN : copy[i];
        }
    }
    if (blanked > 0)
        zedc_warn(
            job, ZEDC_WARN_INVALID_SAMPLES, NULL,
            "%zu %s sample%s far outside the signal, like a recorder's mark for a missing value, and %s taken "
            "as a gap.",
            blanked, zedc_role_name(role), blanked == 1 ? " lies" : "s lie", blanked == 1 ? "was" : "were");
    return ZEDC_OK;
}

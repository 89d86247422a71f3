#include "beats/line.h"
#include "beats/peaks.h"
#include "signal/statistics.h"

#define SLOPE_SPAN 0.04 /* of the beat */
/* The skewness of the slope is 1 to 3 in an artery, and about 0 in a ventricle or with a balloon pump. */
#define FALLS_FASTER (-0.7)
/* A narrow pulse is nearly symmetric. Upside down, it dwells near its top, which skews its levels. */
#define FALLS_A_LITTLE_FASTER (-0.15)
#define DWELLS_HIGH (-0.8)

/* Without the extremes, so that a flush does not decide. */
static double skewness(double *x, size_t count) {
    double low = zedc_quantile(x, count, 0.03), high = zedc_quantile(x, count, 0.97), squares = 0, cubes = 0;
    for (size_t i = 0; i < count; i++)
        x[i] = zedc_clamp(x[i], low, high);
    double mean = zedc_mean(x, count);
    for (size_t i = 0; i < count; i++) {
        squares += zedc_square(x[i] - mean) / count;
        cubes += zedc_square(x[i] - mean) * (x[i] - mean) / count;
    }
    return cubes / pow(squares, 1.5);
}

bool zedc_is_upside_down(const zedc_recording *recording, double period) {
    const double *x = recording->values[ZEDC_ROLE_PRESSURE];
    size_t span = zedc_round_within(SLOPE_SPAN * period, 1, recording->count / 2), found = 0,
           stride = recording->count / ZEDC_MOST_SAMPLED + 1;
    double slopes[ZEDC_MOST_SAMPLED], levels[ZEDC_MOST_SAMPLED];
    for (size_t i = 0, turn = 0; i + span < recording->count; i += stride, turn++) {
        /* Uneven steps, so that they cannot keep pace with the beats. */
        size_t at = zedc_min_size(i + turn * turn % stride, recording->count - span - 1);
        slopes[found] = x[at + span] - x[at];
        levels[found] = x[at];
        found += !isnan(slopes[found]);
    }
    double of_slopes = skewness(slopes, found), of_levels = skewness(levels, found);
    return of_slopes < FALLS_FASTER || (of_slopes < FALLS_A_LITTLE_FASTER && of_levels < DWELLS_HIGH) ||
           (of_slopes < 0 && zedc_median(levels, found) < -ZEDC_NEAR_ZERO);
}

zedc_status zedc_refuse_bad_line(const zedc_job *job, const zedc_recording *recording, double period) {
    double values[ZEDC_MOST_SAMPLED];
    size_t found = zedc_sample_values(recording->values[ZEDC_ROLE_PRESSURE], recording->count, values);
    if (zedc_quantile(values, found, 0.1) > -ZEDC_NEAR_ZERO && zedc_quantile(values, found, 0.9) < ZEDC_NEAR_ZERO)
        return ZEDC_REFUSE(job->error, "no_heartbeat", "pressure",
                           "The pressure line is at zero, and shows only noise. The transducer was open to air or "
                           "not connected: choose another column or another stretch.");
    if (zedc_is_upside_down(recording, period))
        return ZEDC_REFUSE(job->error, "no_heartbeat", "pressure",
                           "The pressure looks upside down: it falls fast and rises slowly, and no beats could be "
                           "used. Change its sign, and check its calibration.");
    return ZEDC_OK;
}

#include "channels/points.h"

#define MOST_CLICKED 500    /* points; so few are believed to lie where their times say, and not on a grid */
#define MOST_IN_A_BEAT 5000 /* samples of a lone ejection */
#define LEAST_MISSING 0.25  /* share of a longer recording, if it lacks its diastoles */

static size_t count_present(const double *x, size_t count) {
    size_t present = 0;
    for (size_t i = 0; i < count; i++)
        present += !isnan(x[i]);
    return present;
}

zedc_status zedc_keep_points(zedc_pool *pool, const zedc_timebase *timebase, const zedc_chosen_column *choice,
                             const double *samples, zedc_points *points) {
    const zedc_spacing *spacing = &timebase->spacing;
    bool by_own_times = spacing->uneven || (spacing->time && !spacing->bunched && spacing->points <= MOST_CLICKED);
    size_t rows = by_own_times ? spacing->points : spacing->count, count = 0,
           present = by_own_times ? rows : count_present(samples, rows);
    if (present > MOST_IN_A_BEAT && present > (1 - LEAST_MISSING) * spacing->count)
        return ZEDC_OK;
    double *time_s = zedc_doubles(pool, present), *values = zedc_doubles(pool, present),
           factor = choice->unit ? choice->unit->factor : 1;
    if (!time_s || !values)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < rows; i++) {
        double sample = by_own_times ? (spacing->time[i] - spacing->origin) / spacing->step : (double)i;
        double at = choice->column->start_s + sample / timebase->rate_hz,
               value = by_own_times ? factor * choice->column->values[zedc_row_of_point(spacing, i)] : samples[i];
        if (isnan(value) || (count > 0 && !(at > time_s[count - 1])))
            continue;
        time_s[count] = at;
        values[count++] = value;
    }
    *points = (zedc_points){time_s, values, count};
    return ZEDC_OK;
}

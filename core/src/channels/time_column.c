/* Which column holds the time of a signal. */
#include "channels/selection.h"
#include "settings/options.h"
#include "signal/statistics.h"

#define ROWS_EXAMINED 5000

static double share_moving(const zedc_block *block, const zedc_column *column, double sign) {
    double moving = 0, steps = 0;
    for (size_t row = 1; row < zedc_min_size(block->rows, ROWS_EXAMINED); row++) {
        double step = column->values[row] - column->values[row - 1];
        moving += sign * step > 0;
        steps += !isnan(step);
    }
    return steps > 0 ? moving / steps : 0;
}

static double share_rising(const zedc_block *block, const zedc_column *column) {
    return share_moving(block, column, 1);
}

/* A duration that is updated with each beat, such as the RR interval, mostly stands still and also falls. */
static bool advances(const zedc_block *block, const zedc_column *column) {
    double rising = share_rising(block, column), falling = share_moving(block, column, -1);
    return rising > 0 && (rising + falling > 0.5 || falling < 0.2 * rising);
}

/* Traced points may come in any order. Against true time their neighbors lie close; around a loop they do not. */
static bool orders_a_curve(const zedc_block *block) {
    const double *time = block->columns[0].values, *x = block->columns[1].values;
    double travel = 0;
    if (block->width != 2 || block->rows > ROWS_EXAMINED / 2)
        return false;
    for (size_t i = 0; i < block->rows; i++) {
        size_t next = i;
        for (size_t j = 0; j < block->rows; j++)
            if (time[j] > time[i] && (next == i || time[j] < time[next]))
                next = j;
        travel += fabs(x[next] - x[i]);
    }
    return travel < 5 * zedc_range(x, block->rows) &&
           fabs(time[zedc_argmin(time, block->rows)]) < 0.2 * zedc_range(time, block->rows);
}

static const zedc_column *unnamed_time(const zedc_block *block) {
    const zedc_column *found = NULL;
    for (size_t c = 0; c + 1 < block->width && c < 2; c++) {
        const zedc_column *column = &block->columns[c];
        bool counts_rows = found && block->rows > 1 && found->values[1] - found->values[0] == 1;
        if (column->role == ZEDC_ROLE_NONE && (!found || counts_rows) && share_rising(block, column) > 0.8)
            found = column;
    }
    return found || block->columns[0].role != ZEDC_ROLE_NONE || block->width != 2 || !orders_a_curve(block)
               ? found
               : block->columns;
}

/* Of time columns side by side, such as a date, a clock and elapsed seconds, the finest. */
static const zedc_column *finest_around(const zedc_block *block, size_t c) {
    while (c > 0 && block->columns[c - 1].role == ZEDC_ROLE_TIME)
        c--;
    const zedc_column *best = &block->columns[c];
    for (c++; c < block->width && block->columns[c].role == ZEDC_ROLE_TIME; c++)
        if (share_rising(block, &block->columns[c]) > share_rising(block, best))
            best = &block->columns[c];
    return best;
}

static const zedc_column *named_time(const zedc_block *block, size_t signal) {
    const zedc_column *found = NULL;
    for (size_t c = 0; c < block->width && (c <= signal || !found); c++)
        if (block->columns[c].role == ZEDC_ROLE_TIME &&
            (advances(block, &block->columns[c]) || (!found && block->columns[c].bad_cells == 0)))
            found = finest_around(block, c);
    return found;
}

zedc_status zedc_find_time_column(const zedc_job *job, const zedc_source *source, const zedc_column *column,
                                  const zedc_column **time) {
    const zedc_block *block = source->block;
    const char *wanted = zedc_text(job->settings, ZEDC_OPT_TIME);
    *time = NULL;
    if (zedc_times_its_channels(block))
        return ZEDC_OK;
    *time = wanted ? zedc_find_column(block, wanted) : NULL;
    if (*time || (wanted && zedc_equals(zedc_span_of(wanted), "none")))
        return ZEDC_OK;
    *time = named_time(block, column ? zedc_column_number(source, column) - 1 : 0);
    /* Of two files, the name need fit only one. */
    if (wanted && !(*source->where && *time))
        return ZEDC_REFUSE(
            job->error, "no_such_column", "time",
            "There is no column \"%s\"%s to take for time. Give its name, or a number from 1 to %zu.", wanted,
            source->where, block->width);
    if (!*time)
        *time = unnamed_time(block);
    return ZEDC_OK;
}

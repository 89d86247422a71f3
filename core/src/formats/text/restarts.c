/* Time that starts again within a block. */
#include "formats/text/times.h"

#define SHORTEST_RESTARTED_BLOCK 20

static bool passes_through(const double *time, size_t rows, double moment, double step) {
    for (size_t row = 0; row < rows && (row == 0 || !(time[row] < time[row - 1])); row++)
        if (fabs(time[row] - moment) < 0.6 * step)
            return true;
    return false;
}

/* The row at which an evenly spaced time column jumps back and runs on evenly; else the number of rows.
 * Points traced from a figure go back too, but are not evenly spaced. */
static size_t first_restart(const double *time, size_t rows) {
    size_t row = 1;
    while (row < rows && !(time[row] < time[row - 1]))
        row++;
    if (row < SHORTEST_RESTARTED_BLOCK || row + SHORTEST_RESTARTED_BLOCK > rows)
        return rows;
    double step = (time[row - 1] - time[0]) / (row - 1);
    for (size_t i = 1; i < SHORTEST_RESTARTED_BLOCK; i++)
        if (!(fabs(time[row + i] - time[row] - i * step) < 0.6 * step &&
              fabs(time[i] - time[0] - i * step) < 0.6 * step))
            return rows;
    /* Stretches that are merely out of order share no time. */
    double moment = fmax(time[0], time[row]) + SHORTEST_RESTARTED_BLOCK * step / 2;
    return passes_through(time, row, moment, step) && passes_through(time + row, rows - row, moment, step) ? row
                                                                                                           : rows;
}

static void move_rows_on(zedc_block *tail, const zedc_block *head, size_t row) {
    zedc_column *columns = tail->columns;
    *tail = *head;
    tail->columns = columns;
    tail->borrows_values = true;
    tail->rows -= row;
    tail->first_row += row;
    for (size_t c = 0; c < head->width; c++) {
        zedc_column *source = &head->columns[c];
        columns[c] = *source;
        columns[c].values += row;
        memset(columns[c].preview, 0, sizeof columns[c].preview);
        if (source->bad_cells > 0 && source->bad_row >= row) {
            columns[c].bad_row -= row;
            source->bad_cells = 0;
        } else {
            columns[c].bad_cells = 0;
        }
    }
}

zedc_status zedc_split_at_restarts(zedc_table *table, zedc_error *error) {
    for (size_t b = 0; b < table->block_count; b++) {
        zedc_block whole = table->blocks[b];
        size_t c = 0;
        while (c < whole.width && (whole.columns[c].role != ZEDC_ROLE_TIME || whole.columns[c].is_clock))
            c++;
        size_t row = c < whole.width ? first_restart(whole.columns[c].values, whole.rows) : whole.rows;
        if (row == whole.rows)
            continue;
        ZEDC_TRY(zedc_add_block(table, whole.width, error));
        zedc_block tail = table->blocks[table->block_count - 1];
        move_rows_on(&tail, &whole, row);
        memmove(table->blocks + b + 2, table->blocks + b + 1, (table->block_count - b - 2) * sizeof tail);
        table->blocks[b + 1] = tail;
        table->blocks[b].rows = row;
    }
    return ZEDC_OK;
}

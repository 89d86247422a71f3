/* Columns of clock times, once all rows are read. */
#include "formats/text/times.h"

/* A clock of whole seconds, with its milliseconds in the next column. */
static void join_milliseconds(zedc_column *clock, zedc_column *part, size_t rows) {
    if (!clock->is_clock || part->role != ZEDC_ROLE_TIME || !part->unit || strcmp(part->unit->name, "ms") != 0)
        return;
    size_t carries = 0;
    for (size_t row = 0; row < rows; row++) {
        if (fmod(clock->values[row], 1) > 0 || part->values[row] >= 1000)
            return;
        carries += row > 0 && part->values[row] < part->values[row - 1];
    }
    for (size_t row = 0; row < rows && carries > 0; row++)
        clock->values[row] += part->values[row] / 1000;
    part->role = carries > 0 ? ZEDC_ROLE_OTHER : part->role;
}

void zedc_settle_clocks(zedc_block *block) {
    for (zedc_column *column = block->columns; column < block->columns + block->width; column++)
        if (column->is_clock && (column->role == ZEDC_ROLE_NONE || column->role == ZEDC_ROLE_TIME)) {
            column->role = ZEDC_ROLE_TIME;
            column->rank = 2;
        }
    for (size_t c = 1; c < block->width; c++)
        join_milliseconds(&block->columns[c - 1], &block->columns[c], block->rows);
}

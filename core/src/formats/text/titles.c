/* LabChart gives no title to its time and date columns. Nor does it to some others, which would shift every name.
 */
#include "base/number.h"
#include "formats/text/times.h"

#define ROWS_EXAMINED 200
#define STEADY_SHARE 0.9 /* of the steps: a clock may pass midnight, and rows may be lost */

static bool holds_time_or_date(const zedc_block *block, const zedc_column *column) {
    if (column->is_clock || (column->bad_cells > 0 && zedc_is_date(zedc_span_of(column->bad_text))))
        return true;
    /* Rounded times repeat, so each is compared with the one a few rows before. */
    size_t rows = zedc_min_size(block->rows, ROWS_EXAMINED), back = zedc_max_size(rows / 8, 1), steady = 0;
    for (size_t row = back; row < rows; row++)
        steady +=
            column->values[row] >= column->values[row - 1] && column->values[row] > column->values[row - back];
    return steady >= STEADY_SHARE * (double)(rows - back);
}

zedc_status zedc_settle_titles(zedc_pool *pool, zedc_block *block) {
    size_t timed = 0;
    while (timed < block->untitled_columns && holds_time_or_date(block, &block->columns[timed]))
        timed++;
    if (timed == block->untitled_columns)
        return ZEDC_OK;
    char titles[300] = "";
    for (size_t c = timed; c < block->width; c++) {
        zedc_column *column = &block->columns[c];
        if (c >= block->untitled_columns && strlen(titles) + strlen(column->name) + 5 < sizeof titles)
            zedc_append(titles, sizeof titles, "%s\"%s\"", *titles ? ", " : "", column->name);
        column->name = "";
        column->unit_text = NULL;
        column->unit = NULL;
        column->role = ZEDC_ROLE_NONE;
        column->site = 0;
        column->unit_is_suffix = column->is_any_length = false;
    }
    block->unplaced_titles = zedc_copy_text(pool, titles, strlen(titles));
    return block->unplaced_titles ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

#include "formats/table.h"
#include "base/error.h"

#include <stdlib.h>

void zedc_table_free(zedc_table *table) {
    if (!table)
        return;
    for (size_t b = 0; b < table->block_count; b++) {
        zedc_block *block = &table->blocks[b];
        if (block->borrows_values)
            continue;
        for (size_t c = 0; c < block->width; c++)
            free(block->columns[c].values);
        free(block->line_marks);
        free(block->comments);
    }
    free(table->blocks);
    zedc_release(&table->pool, NULL);
    free(table);
}

/* Capacity doubles each time the count reaches a power of two. */
static void *with_room_for_one_more(void *items, size_t count, size_t size) {
    return (count & (count - 1)) == 0 ? realloc(items, zedc_max_size(1, 2 * count) * size) : items;
}

zedc_status zedc_add_block(zedc_table *table, size_t width, zedc_error *error) {
    if (table->block_count == ZEDC_MAX_BLOCKS)
        return ZEDC_REFUSE(error, "limit", NULL,
                           "The file has more than %d blocks, which is the limit. Export fewer.", ZEDC_MAX_BLOCKS);
    zedc_column *columns = zedc_take(&table->pool, width, sizeof *columns);
    zedc_block *blocks = columns ? with_room_for_one_more(table->blocks, table->block_count, sizeof *blocks) : NULL;
    if (!blocks)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t c = 0; c < width; c++)
        columns[c].name = "";
    table->blocks = blocks;
    blocks[table->block_count++] = (zedc_block){.columns = columns, .width = width};
    return ZEDC_OK;
}

zedc_status zedc_reserve_rows(zedc_block *block, size_t capacity, zedc_error *error) {
    if (capacity > ZEDC_MAX_CELLS / block->width)
        return ZEDC_REFUSE(
            error, "limit", NULL,
            "The table has more than %d million values, which is the limit. Export a shorter stretch or "
            "fewer channels.",
            ZEDC_MAX_CELLS / 1000000);
    for (size_t c = 0; c < block->width; c++) {
        double *values = realloc(block->columns[c].values, zedc_max_size(capacity, 1) * sizeof *values);
        if (!values)
            return ZEDC_OUT_OF_MEMORY;
        block->columns[c].values = values;
    }
    block->capacity = capacity;
    return ZEDC_OK;
}

zedc_status zedc_mark_line(zedc_block *block, size_t line) {
    zedc_line_mark *marks = with_room_for_one_more(block->line_marks, block->line_mark_count, sizeof *marks);
    if (!marks)
        return ZEDC_OUT_OF_MEMORY;
    marks[block->line_mark_count++] = (zedc_line_mark){block->rows, line};
    block->line_marks = marks;
    return ZEDC_OK;
}

zedc_status zedc_add_comment(zedc_block *block, zedc_comment comment) {
    if (block->comment_count == ZEDC_MAX_COMMENTS)
        return ZEDC_OK;
    zedc_comment *comments = with_room_for_one_more(block->comments, block->comment_count, sizeof *comments);
    if (!comments)
        return ZEDC_OUT_OF_MEMORY;
    comments[block->comment_count++] = comment;
    block->comments = comments;
    return ZEDC_OK;
}

size_t zedc_line_of_row(const zedc_block *block, size_t row) {
    row += block->first_row;
    for (size_t i = block->line_mark_count; i-- > 0;)
        if (block->line_marks[i].row <= row)
            return block->line_marks[i].line + (row - block->line_marks[i].row);
    return row + 1;
}

size_t zedc_count_numbers(const zedc_block *block, size_t column) {
    size_t count = 0;
    for (size_t row = 0; row < block->rows; row++)
        count += !isnan(block->columns[column].values[row]);
    return count;
}

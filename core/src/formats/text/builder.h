/* From lines of text to the blocks of a table. */
#ifndef ZEDC_BUILDER_H
#define ZEDC_BUILDER_H

#include "formats/text/comments.h"
#include "formats/text/header.h"

#define ZEDC_HELD_LINES 256

/* Lines are held until enough rows follow each other to be sure that the samples have begun. */
typedef struct {
    zedc_table *table;
    zedc_row row;
    zedc_line held[ZEDC_HELD_LINES];
    zedc_pool held_texts;
    zedc_last_texts last_texts;
    size_t held_count, held_bytes;
    size_t held_rows; /* at the end of `held`, with any comments among them */
    bool in_block;
    bool saw_text;
    size_t line;          /* the number of the last line read */
    size_t next_row_line; /* where the next row is, if no line is skipped */
    size_t last_good_row; /* plus one: rows after it have text for a number, as a footer does */
    size_t short_row;     /* plus one: a space-separated row whose values may stand in the wrong columns */
    size_t blank_line;    /* of an empty row since the last row, or 0 */
    size_t rows_at_blank; /* how many rows stood before the empty row before that */
    size_t bytes_read, expected_size;
} zedc_builder;

/* `text` holds whole lines, and ends with a line end. */
zedc_status zedc_build_lines(zedc_builder *builder, zedc_span text, zedc_error *error);
zedc_status zedc_build_finish(zedc_builder *builder, zedc_error *error);

#endif

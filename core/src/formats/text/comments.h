/* The comments among the rows of a text file, which mark moments of the recording. */
#ifndef ZEDC_COMMENTS_H
#define ZEDC_COMMENTS_H

#include "formats/text/cells.h"

/* The text that a column held last, so that a label which is repeated on every row counts once. */
typedef struct {
    uint32_t hash;
    size_t next_row;             /* the one after it */
    size_t first_comment, count; /* that it gave */
} zedc_last_text;

typedef struct {
    zedc_last_text cells[ZEDC_MAX_COLUMNS], remark;
} zedc_last_texts;

/* Both are called before the row that the comments belong to is counted. */
zedc_status zedc_note_comments_of_row(zedc_table *table, zedc_block *block, const zedc_row *row,
                                      zedc_last_texts *last);
zedc_status zedc_note_comment_line(zedc_table *table, zedc_block *block, zedc_span line);

/* Drops the texts of columns that turned out to hold no comments. */
void zedc_settle_comments(zedc_block *block);

#endif

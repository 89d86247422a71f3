/* The text above a block of rows: names, units and the sampling rate, in each system's layout. */
#ifndef ZEDC_HEADER_H
#define ZEDC_HEADER_H

#include "formats/text/cells.h"

typedef struct {
    zedc_span text;
    size_t number;
} zedc_line;

typedef struct {
    const zedc_line *lines;
    size_t count;
    zedc_dialect dialect;
    size_t numeric_width; /* of the first rows below */
    size_t cell_count;    /* of those rows, with empty cells and text at their ends */
    bool counts_rows;     /* their first column runs 1, 2, 3 */
    zedc_row *row;        /* workspace */
} zedc_preamble;

/* Adds a block to the table, with its columns named. `has_counts_row` tells that the first row is no sample. */
zedc_status zedc_open_block(zedc_table *table, const zedc_preamble *preamble, bool *has_counts_row,
                            zedc_error *error);

/* Each names the block's columns and returns ZEDC_OK, or returns ZEDC_NOT_APPLICABLE for another layout. */
zedc_status zedc_read_labchart_header(zedc_pool *pool, const zedc_preamble *preamble, zedc_block *block);
zedc_status zedc_read_acqknowledge_header(zedc_pool *pool, const zedc_preamble *preamble, zedc_block *block);
/* Lines such as "Interval=<tab>0.01 s", which hold numbers and yet are no rows. */
bool zedc_is_labchart_line(const zedc_row *row);

/* Notes a sampling rate and any units that free text states. */
zedc_status zedc_read_remarks(zedc_pool *pool, const zedc_preamble *preamble, size_t line_count, zedc_block *block);

#endif

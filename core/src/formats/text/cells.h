/* One line of a table, cut into cells. */
#ifndef ZEDC_CELLS_H
#define ZEDC_CELLS_H

#include "formats/table.h"

typedef enum {
    ZEDC_CELL_EMPTY,
    ZEDC_CELL_MISSING, /* NaN, NA, #N/A and the like */
    ZEDC_CELL_NUMBER,
    ZEDC_CELL_CLOCK,
    ZEDC_CELL_DATE,
    ZEDC_CELL_TEXT
} zedc_cell_kind;

typedef struct {
    zedc_span text; /* without blanks or quotes around it */
    zedc_cell_kind kind;
    double value; /* NaN unless a number or a clock time */
} zedc_cell;

typedef struct {
    zedc_cell cells[ZEDC_MAX_COLUMNS];
    size_t count;         /* all cells, also empty ones at the end */
    size_t filled;        /* up to the last cell that is not empty */
    size_t numeric_width; /* up to the last number, time or missing value */
    size_t numbers, missing, texts;
    bool too_wide;
    zedc_span remark; /* after the values, from its '#' on, as LabChart writes a comment */
} zedc_row;

void zedc_split_row(zedc_span line, zedc_dialect dialect, zedc_row *row);

/* The next line of `rest`, which moves past it. Any line end counts. */
zedc_span zedc_next_line(zedc_span *rest);

bool zedc_is_comment(zedc_span line);
zedc_span zedc_without_comment_mark(zedc_span line);

#endif

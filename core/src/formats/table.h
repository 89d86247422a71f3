/* The inside of a table: blocks of columns, as the file gave them. Every format fills one. */
#ifndef ZEDC_TABLE_INTERNAL_H
#define ZEDC_TABLE_INTERNAL_H

#include "base/pool.h"
#include "base/units.h"
#include "formats/roles.h"
#include "zedc/table.h"

#define ZEDC_MAX_NAME 120
#define ZEDC_PREVIEW_ROWS 6
#define ZEDC_MAX_BLOCKS 10000
#define ZEDC_MAX_CELLS 200000000
#define ZEDC_MAX_COLUMNS 1024
#define ZEDC_MAX_COMMENTS 10000 /* of a block */
/* Squares and products of larger values could overflow. Some devices write such a value for "out of range". */
#define ZEDC_LARGEST_VALUE 1e30

/* A delimiter of ' ' stands for any run of spaces and tabs. */
typedef struct {
    char delimiter, decimal;
} zedc_dialect;

typedef enum {
    ZEDC_SITE_UNKNOWN,
    ZEDC_SITE_AORTA,
    ZEDC_SITE_PULMONARY,
    ZEDC_SITE_CAROTID,
    ZEDC_SITE_FEMORAL
} zedc_site;

typedef struct {
    const char *name;      /* "" when the file gives none */
    const char *unit_text; /* a unit as stated, whether known or not; or NULL */
    const zedc_unit *unit;
    bool unit_is_suffix; /* the end of the name may be a unit by chance: "Pressure PA" */
    zedc_role role;      /* what the name and unit suggest */
    int rank;            /* how plainly they do */
    bool is_any_length;  /* only its unit suggests a diameter: it may as well be a depth or a wall's thickness */
    zedc_site site;
    double *values; /* NaN where a cell is missing */
    /* Of a format that times each channel itself: `count` samples from `start_s` on, and NaN in the rows after
     * them. The rate is 0 where rows share their time, as in text. */
    double rate_hz, start_s;
    size_t count;
    bool is_clock;
    size_t bad_cells; /* of text; the first of them is described below */
    size_t bad_row;
    const char *bad_text;
    const char *preview[ZEDC_PREVIEW_ROWS];
    size_t text_changes; /* how often a text stood in it that the row before did not have */
} zedc_column;

/* A comment that belongs to a row. */
typedef struct {
    size_t row;    /* counted as in the line marks */
    size_t column; /* from 1, of a column of comments; 0 for one that stands outside the columns */
    const char *text;
    size_t repeats; /* on the rows right after it */
} zedc_comment;

/* From this row on, lines and rows advance together. */
typedef struct {
    size_t row, line;
} zedc_line_mark;

typedef struct {
    zedc_column *columns;
    size_t width, rows, capacity;
    /* Where a header has fewer titles than the rows have columns: how many at the start were taken to have none.
     * Once the rows are read, that stands only if those hold times or dates. Else no column keeps a title, and
     * `unplaced_titles` lists them. */
    size_t untitled_columns;
    const char *unplaced_titles;
    bool borrows_values;                              /* from the block that it was split from */
    double stated_rate_hz;                            /* from the text above the rows; 0 when there is none */
    bool rates_conflict;                              /* that text gives several, or tells of resampling */
    const zedc_unit *mentioned_units[ZEDC_DIM_COUNT]; /* by that text, where it mentions just one */
    zedc_line_mark *line_marks;
    size_t line_mark_count, first_row;        /* rows of a split block count on from `first_row` in the marks */
    size_t skipped_lines, first_skipped_line; /* between the rows */
    zedc_comment *comments;
    size_t comment_count;
    size_t text_changes; /* as of a column, for texts after the last one */
} zedc_block;

struct zedc_table {
    zedc_pool pool;
    zedc_block *blocks;
    size_t block_count;
    zedc_dialect dialect;
    zedc_column file_name; /* read as a column's name would be; it has no values */
};

static inline bool zedc_times_its_channels(const zedc_block *block) {
    return block->columns[0].rate_hz > 0;
}

/* Adds an empty block of unnamed columns. Pointers to earlier blocks do not survive this. */
zedc_status zedc_add_block(zedc_table *table, size_t width, zedc_error *error);
zedc_status zedc_reserve_rows(zedc_block *block, size_t capacity, zedc_error *error);
zedc_status zedc_mark_line(zedc_block *block, size_t line);

/* Its text must last as long as the table. Beyond ZEDC_MAX_COMMENTS it is dropped. */
zedc_status zedc_add_comment(zedc_block *block, zedc_comment comment);

/* The line of the file that a row came from; for arrays, the row's own number from 1. */
size_t zedc_line_of_row(const zedc_block *block, size_t row);
size_t zedc_count_numbers(const zedc_block *block, size_t column);

#endif

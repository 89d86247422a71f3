/* Which block, columns and units of the tables the analysis uses. */
#ifndef ZEDC_SELECTION_H
#define ZEDC_SELECTION_H

#include "base/job.h"
#include "formats/table.h"

typedef struct zedc_source {
    const zedc_table *table;
    const zedc_block *block;
    const char *where; /* for messages: "" for a lone file, else " of the first file" or " of the second file" */
    const struct zedc_source *other; /* NULL for a lone file */
} zedc_source;

typedef struct {
    const zedc_source *source;
    const zedc_column *column; /* NULL when the role is not filled */
    const zedc_column *time;   /* NULL when the file has no time column */
    const zedc_unit
        *unit; /* NULL where the scale does not matter: ECG, airway, pressure by cuff, flow by a volume */
    bool unit_assumed;
} zedc_chosen_column;

typedef struct {
    zedc_source sources[2];
    size_t source_count;
    zedc_chosen_column chosen[ZEDC_ROLE_COUNT]; /* from pressure to airway */
    bool by_cuff; /* the pressure channel has the shape of pressure, and cuff readings give its scale */
} zedc_selection;

/* Each step fills in what it can before it fails, so that inspection can show it. */
zedc_status zedc_select_blocks(const zedc_job *job, const zedc_table *first, const zedc_table *second,
                               zedc_selection *selection);
zedc_status zedc_select_columns(const zedc_job *job, zedc_selection *selection);
zedc_status zedc_select_units(const zedc_job *job, zedc_selection *selection);

/* The column that a name or a number from 1 stands for; NULL when there is none. */
const zedc_column *zedc_find_column(const zedc_block *block, const char *wanted);
/* The time column that belongs to `column` (NULL: to the whole block), or NULL. */
zedc_status zedc_find_time_column(const zedc_job *job, const zedc_source *source, const zedc_column *column,
                                  const zedc_column **time);

static inline size_t zedc_column_number(const zedc_source *source, const zedc_column *column) {
    return (size_t)(column - source->block->columns) + 1;
}

/* For messages: column 2 ("AoP") of the first file. */
const char *zedc_column_phrase(const zedc_job *job, const zedc_source *source, const zedc_column *column);

#endif

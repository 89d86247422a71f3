/* Putting the time columns of a text in order, once all its rows are read. */
#ifndef ZEDC_TIMES_H
#define ZEDC_TIMES_H

#include "formats/table.h"

/* Takes each column of clock times for time, with its milliseconds if the next column holds them. */
void zedc_settle_clocks(zedc_block *block);

/* Takes the titles off the columns, unless those that got none clearly hold times or dates. */
zedc_status zedc_settle_titles(zedc_pool *pool, zedc_block *block);

/* Makes a block of its own out of each stretch after which time starts again. */
zedc_status zedc_split_at_restarts(zedc_table *table, zedc_error *error);

#endif

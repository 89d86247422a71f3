/* What a reader must know of how the rows of a design were used. */
#ifndef ZEDC_DESIGN_NOTES_H
#define ZEDC_DESIGN_NOTES_H

#include "stats/roster.h"

/* Adds objects of a code and a message to a list. Returns whether no subject is in two groups. */
bool zedc_put_design_notes(zedc_pool *scratch, zedc_value *list, const zedc_cells *cells);

#endif

/* What a column's name says about its unit, its role and its site. */
#ifndef ZEDC_NAMES_H
#define ZEDC_NAMES_H

#include "formats/table.h"

/* `unit` is the cell of a row of units, or empty. */
zedc_status zedc_name_column(zedc_pool *pool, zedc_column *column, zedc_span name, zedc_span unit);

/* The name up to its unit: "AoP" of "AoP (mmHg)". */
zedc_span zedc_bare_name(const zedc_column *column);

zedc_role zedc_role_of_unit(const zedc_unit *unit);

#endif

/* Which marks separate the columns and the decimals. */
#ifndef ZEDC_DIALECT_H
#define ZEDC_DIALECT_H

#include "formats/text/cells.h"
#include "zedc/settings.h"

/* What the settings fix; 0 for a mark that is to be found. */
zedc_dialect zedc_requested_dialect(const zedc_settings *settings);

/* Fills in the marks that are 0, from whole lines at the start of the file. Asks when two readings fit equally
 * and give different numbers. `row` is workspace. */
zedc_status zedc_find_dialect(zedc_span sample, zedc_dialect *dialect, zedc_row *row, zedc_error *error);

const char *zedc_delimiter_name(char delimiter);

#endif

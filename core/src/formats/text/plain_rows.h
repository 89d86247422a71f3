/* The fast path of the reader, for rows of plain numbers and nothing else. */
#ifndef ZEDC_PLAIN_ROWS_H
#define ZEDC_PLAIN_ROWS_H

#include "formats/text/cells.h"

/* Appends rows to the block, up to its capacity or the first line that needs more care, and moves `text` past
 * them. The text must end with a line end, which spares all other checks of its length. */
void zedc_read_plain_rows(zedc_span *text, zedc_dialect dialect, zedc_block *block);

#endif

/* What the values of a column suggest, where its name does not settle it. */
#ifndef ZEDC_COLUMN_SHAPE_H
#define ZEDC_COLUMN_SHAPE_H

#include "formats/table.h"

bool zedc_has_values(const zedc_block *block, const zedc_column *column);
bool zedc_is_counter(const zedc_block *block, const zedc_column *column);

/* Arterial pressure stays well above zero between beats, and flow comes near it. */
zedc_role zedc_role_by_shape(const zedc_block *block, const zedc_column *column);

/* Whether a column of pressure, flow or velocity is no arterial pulse: a filtered mean, or the pressure of a
 * ventricle. */
bool zedc_lacks_arterial_pulse(const zedc_block *block, const zedc_column *column);

#endif

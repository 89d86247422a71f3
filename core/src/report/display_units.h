/* The units that results can be shown in. They follow from a unit's own factors, so a new quantity needs no entry.
 */
#ifndef ZEDC_DISPLAY_UNITS_H
#define ZEDC_DISPLAY_UNITS_H

#include "report/value.h"

/* The label of each system, by its key. */
void zedc_describe_unit_systems(zedc_value *object);

/* For the unit of each of the dictionary's `quantities`: what it becomes where only velocity or only flow is known,
 * and its name and factor in each system that changes it. */
void zedc_describe_units(zedc_value *object, const zedc_value *quantities);

#endif

/* What a simulation's report holds beside its settings. */
#ifndef ZEDC_SIMULATE_H
#define ZEDC_SIMULATE_H

#include "base/fields.h"

extern const zedc_section zedc_truth_section, zedc_columns_section;

#endif

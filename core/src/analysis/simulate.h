/* What a simulation's report holds beside its settings. */
#ifndef ZEDC_SIMULATE_H
#define ZEDC_SIMULATE_H

#include "base/fields.h"

extern const zedc_layout zedc_truth_layout, zedc_columns_layout;

#endif

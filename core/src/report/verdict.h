/* Warnings in a report, and the one verdict that they add up to. */
#ifndef ZEDC_VERDICT_H
#define ZEDC_VERDICT_H

#include "base/warnings.h"
#include "report/fields.h"

extern const zedc_layout zedc_quality_layout;

/* `has_flow` tells which method gives the answer. A warning about any other is only a note. */
void zedc_put_warnings(zedc_value *list, const zedc_warnings *warnings, bool has_flow);
void zedc_put_quality(zedc_value *object, const zedc_warnings *warnings, bool has_flow);

void zedc_describe_warnings(zedc_value *object);

#endif
